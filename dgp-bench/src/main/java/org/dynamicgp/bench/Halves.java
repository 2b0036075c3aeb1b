package org.dynamicgp.bench;

import org.dynamicgp.core.filter.Filter;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The two halves of a step, each on its own. */
@SuppressWarnings("NullAway.Init")
public class Halves extends Quick {
  @Param("dense-20x20-50")
  public String scenario;

  private Scenario problem;
  private Filter filter;
  private long updates;

  @Setup
  public void start() {
    problem = new Scenario(scenario);
    filter = new Filter(problem.model).update(problem.readings(0));
  }

  @Benchmark
  public Filter predict() {
    return filter.predict();
  }

  @Benchmark
  public Filter update() {
    return filter.update(problem.readings(updates++));
  }
}
