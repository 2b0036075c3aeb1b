package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Noise;
import org.jspecify.annotations.Nullable;

/**
 * A value that a {@link Sensor} has read. Immutable.
 *
 * <p>Users need it to give data to a filter from Java, and they make one with {@link Sensor#reads}.
 */
public final class Reading {
  private final Sensor sensor;
  private final double value;
  private final OptionalDouble sd;
  private final @Nullable Supplier<String> source;

  Reading(Sensor sensor, double value, OptionalDouble sd, @Nullable Supplier<String> source) {
    this.sensor = sensor;
    this.value = Double.isNaN(value) ? value : Require.finite("a reading's value", value);
    this.sd = sd;
    this.source = source;
  }

  /** Returns this reading with independent noise of its own, in place of the model's. */
  public Reading withSd(double sd) {
    Require.finite("the square of sd", Require.nonNegative("sd", sd) * sd);
    return new Reading(sensor, value, OptionalDouble.of(sd), source);
  }

  /** Returns this reading with its origin, such as a file and line, for error messages. */
  public Reading withSource(Supplier<String> source) {
    return new Reading(sensor, value, sd, source);
  }

  Reading withValue(double other) {
    return new Reading(sensor, other, sd, source);
  }

  /** Returns its origin, such as a file and line, if that is known. */
  public Optional<String> source() {
    return Optional.ofNullable(source).map(Supplier::get);
  }

  /** Returns what was measured. */
  public Sensor sensor() {
    return sensor;
  }

  /** Returns the value, which is NaN if it is missing. */
  public double value() {
    return value;
  }

  /** Returns the standard deviation of the reading's own noise, if it has that. */
  public OptionalDouble sd() {
    return sd;
  }

  /** Returns whether its noise is independent of other readings', given the model's noise. */
  public boolean hasIndependentNoise(Noise noise) {
    return sd.isPresent() || noise instanceof Noise.White;
  }

  /**
   * Returns the variance of its noise: the square of its own sd if it has one, or else the model's.
   */
  public double noiseVariance(Noise noise) {
    if (sd.isPresent()) {
      return sd.getAsDouble() * sd.getAsDouble();
    }
    return noise instanceof Noise.White white
        ? white.variance()
        : noise.covariance(List.of(sensor.position())).get(0);
  }

  /** Returns the readings that have a value, in their order. */
  public static List<Reading> present(List<Reading> readings) {
    List<Reading> present = new ArrayList<>(readings);
    present.removeIf(reading -> Double.isNaN(reading.value));
    return present;
  }

  @Override
  public String toString() {
    return (source == null ? "" : source.get() + ": ")
        + "the reading "
        + Text.number(value)
        + (sensor.name().isEmpty()
            ? ""
            : " of '" + sensor.name().replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'")
        + (Arrays.equals(sensor.lower(), sensor.upper())
            ? " at " + Text.point(sensor.position())
            : " from " + Text.point(sensor.lower()) + " to " + Text.point(sensor.upper()));
  }
}
