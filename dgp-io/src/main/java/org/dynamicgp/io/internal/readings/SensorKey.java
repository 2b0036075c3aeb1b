package org.dynamicgp.io.internal.readings;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** A sensor as plain numbers, which can be compared and stored without objects. */
public final class SensorKey {
  /** The component, and then the position; or −1 − component, two corners, and 1 for a total. */
  final double[] numbers;

  /** The name that a sensors file gives it, or nothing. */
  final String name;

  final Map<String, Double> covariates;

  SensorKey(double[] numbers) {
    this(numbers, "", Map.of());
  }

  SensorKey(double[] numbers, String name, Map<String, Double> covariates) {
    this.covariates = covariates;
    this.name = name;
    this.numbers = numbers;
  }

  static SensorKey of(int component, double[] position) {
    double[] numbers = new double[1 + position.length];
    numbers[0] = component;
    System.arraycopy(position, 0, numbers, 1, position.length);
    return new SensorKey(numbers);
  }

  /** Returns the key of a sensor over a box. Equal corners make a point. */
  static SensorKey ofBox(int component, double[] lower, double[] upper, boolean total) {
    return new SensorKey(
        Stream.of(new double[] {-1 - component}, lower, upper, new double[] {total ? 1 : 0})
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  SensorKey withComponent(int component) {
    double[] changed = numbers.clone();
    changed[0] = numbers[0] < 0 ? -1 - component : component;
    return new SensorKey(changed, name, covariates);
  }

  SensorKey named(String sensor) {
    return new SensorKey(numbers, sensor, covariates);
  }

  SensorKey withCovariates(Map<String, Double> values) {
    return new SensorKey(numbers, name, values);
  }

  public Sensor sensor() {
    Sensor sensor = name.isEmpty() ? unnamed() : unnamed().named(name);
    return covariates.isEmpty() ? sensor : sensor.withCovariates(covariates);
  }

  /** Returns its name or its position, for a message. */
  String describe() {
    return name.isEmpty() ? "at " + Text.point(unnamed().position()) : Names.quote(name);
  }

  private Sensor unnamed() {
    if (numbers[0] >= 0) {
      return Sensor.of((int) numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
    }
    int last = numbers.length - 1;
    double[] lower = Arrays.copyOfRange(numbers, 1, numbers.length / 2);
    double[] upper = Arrays.copyOfRange(numbers, numbers.length / 2, last);
    return (numbers[last] == 1 ? Sensor.integral(lower, upper) : Sensor.average(lower, upper))
        .withComponent(-1 - (int) numbers[0]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SensorKey key
        && Arrays.equals(numbers, key.numbers)
        && name.equals(key.name)
        && covariates.equals(key.covariates);
  }

  @Override
  public int hashCode() {
    // Arrays.hashCode collides on grids of round numbers, whose low bits are all zero.
    return Long.hashCode(longHash());
  }

  /** Returns a hash that is long enough to stand for the sensor. */
  public long longHash() {
    long hash = 0;
    for (double number : numbers) {
      hash = RepeatedRows.mix(hash, Double.doubleToLongBits(number));
    }
    for (int i = 0; i < name.length(); i++) {
      hash = RepeatedRows.mix(hash, name.charAt(i));
    }
    // A sum does not depend on the order of the map.
    for (Map.Entry<String, Double> each : covariates.entrySet()) {
      hash += RepeatedRows.mix(each.getKey().hashCode(), Double.doubleToLongBits(each.getValue()));
    }
    return hash;
  }
}
