package org.dynamicgp.experiments;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.space.Box;

/** Where the sensors are at each step. */
@FunctionalInterface
public interface Placement {
  /** Returns the sensors of the next step. */
  List<Sensor> next(RandomGenerator random);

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
