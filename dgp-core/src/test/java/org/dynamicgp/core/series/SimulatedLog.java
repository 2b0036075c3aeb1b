package org.dynamicgp.core.series;

import static org.dynamicgp.core.fixture.Covariances.matern;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/** Readings drawn from a random model, into which faults can be put. Each has a line number. */
final class SimulatedLog {
  final Random random;
  final ProjectedModel model;
  final int sensors;
  final int steps;
  private final Sensor[][] places;
  private final double[][] values;

  SimulatedLog(long seed, int readings, boolean mayMove) {
    random = new Random(seed * 7919 + 13);
    model = randomModel();
    sensors = Math.min(readings / 12, new int[] {1, 2, 3, 5, 8, 20}[random.nextInt(6)]);
    steps = (readings + sensors - 1) / sensors;
    places = new Sensor[steps][];
    values = new double[steps][sensors];
    boolean moving = mayMove && readings < 5000 && random.nextInt(4) == 0;
    double noise = Math.sqrt(((Noise.White) model.model().noise()).variance());
    // Some loggers round, to a step of up to the noise's deviation.
    double rounding = noise * (random.nextBoolean() ? 1e-9 : logUniform(0.01, 0.3));
    DMatrixRMaj disturbance = new SquareRoot(model.disturbance()).factor();
    double[] state = model.priorMean();
    addDraw(new SquareRoot(model.priorCovariance()).factor(), state);
    for (int t = 0; t < steps; t++) {
      places[t] =
          t > 0 && !moving
              ? places[0]
              : IntStream.range(0, sensors)
                  .mapToObj(i -> Sensor.at((i + 0.1 + 0.8 * random.nextDouble()) / sensors))
                  .toArray(Sensor[]::new);
      for (int i = 0; i < sensors; i++) {
        double value =
            places[t][i].read(model.model(), model.basis(), state) + noise * random.nextGaussian();
        values[t][i] = rounding * Math.rint(value / rounding);
      }
      state = model.transition().apply(state);
      addDraw(disturbance, state);
    }
  }

  private ProjectedModel randomModel() {
    double length = logUniform(0.15, 0.5);
    Dynamics dynamics =
        switch (random.nextInt(4)) {
          case 0 -> Flow.still(logUniform(0.001, 0.5));
          case 1 ->
              Flow.heat(logUniform(1e-4, 0.02)).withDecay(0.01).withBoundary(Boundary.NEUMANN);
          case 2 -> Flow.heat(1e-3).withVelocity(logUniform(0.01, 0.1));
          default -> Flow.heat(logUniform(1e-4, 0.02)).withBoundary(Boundary.NEUMANN);
        };
    return Model.on(Rods.LINE)
        .dynamics(dynamics)
        .baseline(Field.constant(random.nextBoolean() ? 0 : 20))
        .priorCovariance(squaredExponential(logUniform(1, 10), length))
        .disturbance(
            random.nextBoolean()
                ? squaredExponential(logUniform(0.001, 0.5), length)
                : matern(2.5, logUniform(0.001, 0.5), length))
        .noise(Noise.white(logUniform(0.003, 0.3)))
        .build()
        .project(BasisType.COSINE.on(Rods.LINE, 12));
  }

  private double logUniform(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  private void addDraw(DMatrixRMaj root, double[] state) {
    double[] normal =
        IntStream.range(0, root.numCols).mapToDouble(i -> random.nextGaussian()).toArray();
    Dense.axpy(1, Dense.multiply(root, normal), 0, state, 0, state.length);
  }

  /** Changes one sensor's readings in a range of steps. */
  void change(int sensor, int from, int to, DoubleUnaryOperator fault) {
    for (int t = from; t < to; t++) {
      values[t][sensor] = fault.applyAsDouble(values[t][sensor]);
    }
  }

  double value(int step, int sensor) {
    return values[step][sensor];
  }

  /** Returns the deviation with which a reading is predicted. */
  double sd(int step, int sensor) {
    double[] sd = {0};
    series()
        .first(step + 1)
        .filter(new Filter(model), Watch.predictedFrames(frame -> sd[0] = frame.sd(sensor)));
    return sd[0];
  }

  String line(int step, int sensor) {
    return "log:" + (step * sensors + sensor + 2) + ":";
  }

  /** Returns how messages name a fixed sensor. */
  String place(int sensor) {
    return " at " + Text.point(places[0][sensor].position()) + " ";
  }

  Series series() {
    List<Frame> frames = new ArrayList<>();
    for (int t = 0; t < steps; t++) {
      int step = t;
      frames.add(
          new Frame(
              t,
              IntStream.range(0, sensors)
                  .mapToObj(
                      i ->
                          places[step][i]
                              .reads(values[step][i])
                              .withSource(() -> "log:" + (step * sensors + i + 2)))
                  .toList()));
    }
    return Series.of(0, frames);
  }

  List<Warning> check() {
    return series().check(model.model(), Method.dense(model));
  }
}
