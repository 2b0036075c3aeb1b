package org.dynamicgp.io;

import java.util.Arrays;
import org.dynamicgp.core.filter.Sensor;
import org.jspecify.annotations.Nullable;

/** A sensor as plain numbers, which can be compared and stored without objects. */
final class Site {
  /** The component, and then the position. */
  final double[] numbers;

  Site(double[] numbers) {
    this.numbers = numbers;
  }

  static Site of(int component, double[] position) {
    double[] numbers = new double[1 + position.length];
    numbers[0] = component;
    System.arraycopy(position, 0, numbers, 1, position.length);
    return new Site(numbers);
  }

  Site withComponent(int component) {
    double[] changed = numbers.clone();
    changed[0] = component;
    return new Site(changed);
  }

  Sensor sensor() {
    return Sensor.of((int) numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site && Arrays.equals(numbers, site.numbers);
  }

  @Override
  public int hashCode() {
    // Arrays.hashCode collides on grids of round numbers, whose low bits are all zero.
    long hash = 0;
    for (double number : numbers) {
      hash = (Long.rotateLeft(hash, 29) ^ Double.doubleToLongBits(number)) * 0x9E3779B97F4A7C15L;
    }
    return Long.hashCode(hash);
  }
}
