package org.dynamicgp.bench;

import java.util.List;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Placement;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.experiments.Truth;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * The time for each run of a Monte Carlo study: the paper's heat example for 21 steps, simulated on
 * 625 bins and filtered on 31 functions.
 */
@SuppressWarnings("NullAway.Init")
public class Replicates extends Quick {
  private static final int RUNS = 32;

  @Param({"1", "2"})
  public int threads;

  private Simulator simulator;
  private ProjectedModel projected;
  private Placement placement;

  @Setup
  public void start() {
    Model heat = Projections.model("heat", 1);
    Box rod = (Box) heat.domain();
    simulator = new Simulator(heat, BasisType.BINS.on(rod, 625));
    projected = heat.project(BasisType.FOURIER.on(rod, 31));
    placement = Placement.uniform(rod, 5);
  }

  @Benchmark
  @OperationsPerInvocation(RUNS)
  public List<Double> monteCarlo() {
    return MonteCarlo.of(RUNS, 0).withThreads(threads).run(this::error);
  }

  private double error(RandomGenerator random) {
    Truth truth = simulator.start(random);
    Filter filter = new Filter(projected);
    for (int step = 0; step <= 20; step++) {
      filter.update(truth.read(placement.next(random), random)).predict();
      truth.advance();
    }
    return filter.estimate().mean(0) - truth.value(0);
  }
}
