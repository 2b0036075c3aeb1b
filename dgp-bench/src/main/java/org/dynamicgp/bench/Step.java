package org.dynamicgp.bench;

import org.dynamicgp.core.filter.Filter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** An update and a prediction through the public filter, evaluation of the basis included. */
@SuppressWarnings("NullAway.Init")
public class Step extends Quick {
  /** A filter may change to a cheaper form during its first steps, at a cost that is paid once. */
  private static final int FIRST_STEPS = 256;

  /** The nanoseconds after which a user's model has had enough of those steps. */
  private static final double PATIENCE = 20e9;

  @Param({
    "dense-31-5",
    "dense-62-3",
    "dense-101-5",
    "dense-20x20-50",
    "dense-32x32-50",
    "kronecker-20x20-50",
    "kronecker-32x32-50",
    "diagonal-20x20-50",
    "diagonal-32x32-50",
    "kronecker-32x32-50-hats",
    "kronecker-20x20-50-fixed",
    "dense-20x20-50-undisturbed"
  })
  public String scenario;

  private Scenario problem;
  private Filter filter;

  @Setup
  public void start() {
    problem = new Scenario(scenario);
    filter = new Filter(problem.model);
    long start = System.nanoTime();
    boolean bounded = problem.name.kind() == Scenario.Kind.MODEL;
    while (filter.step() < FIRST_STEPS && !(bounded && System.nanoTime() - start > PATIENCE)) {
      dgp();
    }
  }

  @Benchmark
  public Filter dgp() {
    return problem.advance(filter);
  }
}
