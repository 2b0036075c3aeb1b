package org.dynamicgp.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.time.TimeStep;

/** One simulated field as it evolves. */
public final class Truth {
  private final Model model;
  private final Basis grid;
  private final HistorySource.History history;

  /** What a sensor reads at step 0 beyond the field on the grid. */
  private final ToDoubleFunction<Sensor> startingDetail;

  private double[] coefficients;
  private long steps;

  Truth(
      Model model,
      Basis grid,
      HistorySource.History history,
      ToDoubleFunction<Sensor> startingDetail) {
    this.startingDetail = startingDetail;
    this.model = model;
    this.grid = grid;
    this.history = history;
    coefficients = history.coefficients();
  }

  /**
   * Moves on by one step that has no signals.
   *
   * @param inputs the value of each known input during the step; none means that all are zero
   */
  public void advance(double... inputs) {
    double dt = model.dt();
    advance(TimeStep.of(steps * dt, 1, dt).withInputs(inputs));
  }

  /** Moves on by one whole step, whose time, inputs and signals are given. */
  public void advance(TimeStep step) {
    if (step.length() != model.dt()) {
      throw new InputException("a simulation takes whole steps of dt, but got " + step);
    }
    history.advance(step);
    coefficients = history.coefficients();
    steps++;
    if (!Double.isFinite(Dense.dot(coefficients, 0, coefficients, 0, coefficients.length))) {
      throw new InputException("the simulated field overflows: the dynamics make it grow");
    }
  }

  /** Returns the first component at a point, with the baseline, in the readings' unit. */
  public double value(double... x) {
    return value(Sensor.at(x));
  }

  /** Returns what a sensor would read without noise and without its offset. */
  public double value(Sensor sensor) {
    return inReadingsUnit(onModelScale(sensor));
  }

  private double onModelScale(Sensor sensor) {
    double value = sensor.read(model, grid, coefficients) + history.effects(sensor);
    return isAtStart() ? value + startingDetail.applyAsDouble(sensor) : value;
  }

  boolean isAtStart() {
    return steps == 0;
  }

  /** Returns {@link #value(Sensor)}, given all of it but the baseline's effects. */
  double withEffects(Sensor sensor, double rest) {
    return inReadingsUnit(rest + history.effects(sensor));
  }

  private double inReadingsUnit(double value) {
    double result = model.transform().invert(value);
    if (Double.isFinite(value) && !Double.isFinite(result)) {
      throw new PartException(
          "transform",
          new InputException(
              "a simulated value of "
                  + Text.number(value, 3)
                  + " on the model's scale is too large to give in the readings' unit. The"
                  + " baseline and all variances are on that scale, so lower them"));
    }
    return result;
  }

  /** A sensor's own sd is in the readings' unit. */
  private double ownSd(Sensor sensor, double level) {
    Transform transform = model.transform();
    return transform.applyToSd(inReadingsUnit(level), sensor.sd().orElseThrow());
  }

  /**
   * Returns the present value of each unknown signal, and the offset of each sensor that has been
   * {@linkplain #read read}, under the names that an estimate gives them.
   */
  public Map<String, Double> signals() {
    return history.signals();
  }

  /** Returns a copy of the coefficients on the simulator's grid, ordered by component first. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /**
   * Returns what the sensors read now, with their offsets and with noise drawn from a generator.
   * That is the model's, except for a sensor that has {@linkplain Sensor#withSd its own}.
   */
  public List<Reading> read(List<Sensor> sensors, RandomGenerator noiseSource) {
    double[] modelErrors =
        modelErrors(sensors.stream().filter(sensor -> sensor.sd().isEmpty()).toList(), noiseSource);
    double[] offsets = history.offsets(sensors);
    int used = 0;
    List<Reading> readings = new ArrayList<>();
    for (Sensor sensor : sensors) {
      double level = onModelScale(sensor) + offsets[readings.size()];
      double error =
          sensor.sd().isPresent()
              ? ownSd(sensor, level) * noiseSource.nextGaussian()
              : modelErrors[used++];
      readings.add(sensor.reads(inReadingsUnit(level + error)));
    }
    return List.copyOf(readings);
  }

  private double[] modelErrors(List<Sensor> sensors, RandomGenerator source) {
    if (sensors.isEmpty()) {
      return new double[0];
    }
    Noise noise = model.noise();
    if (noise instanceof Noise.White white) {
      return DoubleStream.generate(() -> Math.sqrt(white.variance()) * source.nextGaussian())
          .limit(sensors.size())
          .toArray();
    }
    List<double[]> positions = sensors.stream().map(Sensor::position).toList();
    // Sensors at one position share their error to the last bit, as the filter expects,
    // unless a part of it is white.
    List<List<Double>> keys = positions.stream().map(Grids::key).toList();
    double[] errors =
        new KroneckerGaussianSampler(List.of(noise.covariance(positions))).draw(source);
    Covariance function = ((Noise.Correlated) noise).function();
    return IntStream.range(0, errors.length)
        .mapToDouble(
            i ->
                errors[
                    function.whiteVariance(positions.get(i)) > 0 ? i : keys.indexOf(keys.get(i))])
        .toArray();
  }
}
