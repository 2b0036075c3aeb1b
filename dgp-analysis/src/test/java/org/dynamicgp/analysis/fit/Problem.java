package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.ejml.data.DMatrixRMaj;

/** A family of models whose declared starting values are the truth, and readings drawn from it. */
record Problem(
    String name,
    Function<Unknowns, Model> family,
    Basis basis,
    Basis truthBasis,
    int sensors,
    int steps) {
  static final Box ROD = Domain.interval(0, 1);
  static final Box SQUARE = new Box(List.of(new Axis("x", 0, 1), new Axis("y", 0, 1)));

  static Problem heat() {
    Basis basis = BasisType.COSINE.on(ROD, 12);
    return new Problem(
        "heat",
        free ->
            on(
                ROD,
                Heat.of(free.nonNegative("diffusivity", 0.01)).withBoundary(Boundary.NEUMANN),
                free),
        basis,
        basis,
        6,
        100);
  }

  static Problem drift() {
    Basis basis = BasisType.FOURIER.on(ROD, 11);
    return new Problem(
        "drift",
        free ->
            on(
                ROD,
                AdvectionDiffusion.of(free.nonNegative("diffusivity", 0.01))
                    .withVelocity(free.any("velocity", 0.6))
                    .withDecay(free.any("decay", 0.5))
                    .withBoundary(Boundary.PERIODIC),
                free),
        basis,
        basis,
        6,
        100);
  }

  /** Few frames of many readings, which hold detail that the fitted basis cannot. */
  static Problem plume() {
    return new Problem(
        "plume",
        free ->
            on(
                SQUARE,
                AdvectionDiffusion.of(free.nonNegative("diffusivity", 0.02))
                    .withVelocity(free.any("east", 0.5), free.any("north", -1))
                    .withDecay(free.any("decay", 0.5)),
                free),
        BasisType.COSINE.on(SQUARE, 5),
        BasisType.COSINE.on(SQUARE, 9),
        60,
        12);
  }

  /** The true diffusivity is on its bound. */
  static Problem stations() {
    Basis basis = BasisType.COSINE.on(SQUARE, 4);
    return new Problem(
        "stations",
        free ->
            on(
                SQUARE,
                AdvectionDiffusion.of(free.nonNegative("diffusivity", 0))
                    .withDecay(free.any("decay", 3))
                    .withBoundary(Boundary.NEUMANN),
                free),
        basis,
        basis,
        11,
        100);
  }

  private static Model on(Box domain, Dynamics dynamics, Unknowns free) {
    return Model.on(domain)
        .dt(0.1)
        .dynamics(dynamics)
        .priorCovariance(SquaredExponential.of(1, 0.2))
        .disturbance(
            SquaredExponential.of(free.nonNegative("variance", 0.1), free.positive("length", 0.2)))
        .noise(Noise.white(free.nonNegative("noise", 0.02)))
        .build();
  }

  ModelFamily truth() {
    return new ModelFamily(family);
  }

  Series simulate(long seed) {
    return simulate(truth().first().project(truthBasis), sensors, steps, seed);
  }

  /** Draws readings from a projected model, at fixed sensors that are spread evenly. */
  static Series simulate(ProjectedModel projected, int count, int steps, long seed) {
    Random random = new Random(seed);
    Model model = projected.model();
    Box box = (Box) model.domain();
    List<Sensor> sensors = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] shares = {(i + 0.5) / count, (0.3 + i * 0.618034) % 1};
      double[] x = new double[box.dimension()];
      Arrays.setAll(x, k -> shares[k] * box.axis(k).length());
      sensors.add(Sensor.at(x));
    }
    double sd = Math.sqrt(((Noise.White) model.noise()).variance());
    DMatrixRMaj disturbance = new SquareRoot(projected.disturbance()).factor();
    double[] z =
        plusDraw(
            projected.priorMean(), new SquareRoot(projected.priorCovariance()).factor(), random);
    List<Frame> frames = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      List<Reading> readings = new ArrayList<>();
      for (Sensor sensor : sensors) {
        readings.add(
            sensor.reads(sensor.read(model, projected.basis(), z) + sd * random.nextGaussian()));
      }
      frames.add(new Frame(step * model.dt(), readings));
      z = plusDraw(projected.transition().apply(z), disturbance, random);
    }
    return Series.of(0, frames);
  }

  private static double[] plusDraw(double[] mean, DMatrixRMaj root, Random random) {
    double[] sum = mean.clone();
    for (int k = 0; k < root.numCols; k++) {
      double draw = random.nextGaussian();
      for (int i = 0; i < sum.length; i++) {
        sum[i] += root.get(i, k) * draw;
      }
    }
    return sum;
  }

  /** Returns a start that is wrong by up to some decades, with signed parameters at zero. */
  double[] wrongStart(double decades, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] start = truth().start();
    List<Range> ranges = truth().ranges();
    Arrays.setAll(
        start,
        j ->
            ranges.get(j).equals(Range.ANY)
                ? 0
                : (start[j] > 0 ? start[j] : 0.01)
                    * Math.pow(10, random.nextDouble(-decades, decades)));
    return start;
  }

  Fit fit(Series series, double[] start, Fit.Listener listener) {
    List<String> names = truth().names();
    return Fit.of(
        series,
        basis,
        free ->
            family.apply((name, truth, range) -> free.in(name, start[names.indexOf(name)], range)),
        listener);
  }

  Fit fit(Series series, double... start) {
    return fit(series, start, (evaluations, logLikelihood) -> {});
  }

  @Override
  public String toString() {
    return name;
  }
}
