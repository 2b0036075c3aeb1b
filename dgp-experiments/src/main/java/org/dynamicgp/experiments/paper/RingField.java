package org.dynamicgp.experiments.paper;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.dynamicgp.analysis.optimise.BayesianOptimisation;
import org.dynamicgp.analysis.optimise.Goal;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.experiments.Truth;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Identity;
import org.dynamicgp.kernels.Periodic;

/** One history of a field on a ring, in which several methods seek the maximum. */
final class RingField {
  static final int STEPS = 150;
  static final int SITES = 200;
  static final double NOISE_SD = 0.1;
  static final double LENGTH = 0.6;
  static final Box RING = Domain.interval(0, 1);

  /** The functions that it leaves out hold about a millionth of the field's variance. */
  static final Basis BASIS = BasisType.FOURIER.on(RING, 21);

  private static final List<Sensor> CANDIDATES =
      SensorSet.of(RING.centres(SITES).stream().map(Sensor::at).toList());

  private final double[][] values = new double[STEPS][];
  private final double[] maxima;

  /** The error of each step's reading, which is the same for every method. */
  private final double[] errors;

  RingField(Simulator simulator, RandomGenerator random) {
    Truth truth = simulator.start(random);
    for (int step = 0; step < STEPS; step++) {
      values[step] = CANDIDATES.stream().mapToDouble(truth::value).toArray();
      truth.advance();
    }
    maxima =
        Arrays.stream(values).mapToDouble(row -> Arrays.stream(row).max().orElseThrow()).toArray();
    errors = DoubleStream.generate(() -> NOISE_SD * random.nextGaussian()).limit(STEPS).toArray();
  }

  /** Returns the true model, whose field moves this far in a step. */
  static Model model(double velocity) {
    return Model.on(RING)
        .dynamics(
            AdvectionDiffusion.of(1e-5)
                .withVelocity(velocity)
                .withDecay(0.005)
                .withBoundary(Boundary.PERIODIC))
        .priorCovariance(Periodic.of(1, 1, LENGTH))
        .disturbance(Periodic.of(1, 0.01, LENGTH))
        .noise(Noise.white(NOISE_SD * NOISE_SD))
        .build();
  }

  /**
   * Returns the model of time-varying GP-UCB, f ← √(1 − ε) f + √ε g, where g is a new draw from the
   * prior. With ε = 0 it is that of static GP-UCB.
   */
  static Model forgetting(double epsilon, double length, double noiseSd) {
    return Model.on(RING)
        .dynamics(new Identity(-Math.log1p(-epsilon) / 2))
        .priorCovariance(Periodic.of(1, 1, length))
        .disturbance(Periodic.of(1, epsilon, length))
        .noise(Noise.white(noiseSd * noiseSd))
        .build();
  }

  /** Returns a simulator whose basis holds the whole field, to round-off. */
  static Simulator simulator(Model model) {
    return new Simulator(model, BasisType.FOURIER.on(RING, 41));
  }

  /**
   * Searches with a model, and returns the regret of each step: by how much the field at the chosen
   * site falls short of that at the best one.
   *
   * @param exploration the number of sds in the bound at each step, counted from 1
   */
  double[] regrets(ProjectedModel model, IntToDoubleFunction exploration) {
    BayesianOptimisation search =
        BayesianOptimisation.of(model.model(), Method.dense(model), Goal.MAXIMUM).among(CANDIDATES);
    double[] regrets = new double[STEPS];
    for (int step = 0; step < STEPS; step++) {
      Sensor site = search.exploration(exploration.applyAsDouble(step + 1)).ask();
      double value = values[step][(int) (site.position()[0] * SITES)];
      regrets[step] = maxima[step] - value;
      search.tell(site.reads(value + errors[step]));
    }
    return regrets;
  }
}
