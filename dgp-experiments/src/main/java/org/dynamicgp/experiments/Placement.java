package org.dynamicgp.experiments;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.space.Box;

/** Where the sensors are at each step. */
@FunctionalInterface
public interface Placement {
  /** Returns the sensors of the next step. */
  List<Sensor> next(RandomGenerator random);

  /** Returns the same as readings without a value, which may have their own sd. */
  default List<Reading> plan(RandomGenerator random) {
    return next(random).stream().map(sensor -> sensor.reads(Double.NaN)).toList();
  }

  /** Returns the sensors of some readings at every step, each with its reading's sd if any. */
  static Placement fixed(List<Reading> planned) {
    List<Reading> readings = List.copyOf(planned);
    return new Placement() {
      @Override
      public List<Sensor> next(RandomGenerator random) {
        return readings.stream().map(Reading::sensor).toList();
      }

      @Override
      public List<Reading> plan(RandomGenerator random) {
        return readings;
      }
    };
  }

  /** Returns sensors of the first component, drawn anew and uniformly at each step. */
  static Placement uniform(Box domain, int count) {
    Require.atLeast("the number of random sensors", count, 1);
    // A sensor and its reading take about this many bytes.
    Heap.require(300.0 * count, count + " random sensors", "choose fewer");
    return random ->
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    Sensor.at(
                        domain.axes().stream()
                            .mapToDouble(axis -> axis.at(random.nextDouble()))
                            .toArray()))
            .toList();
  }
}
