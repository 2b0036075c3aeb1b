package org.dynamicgp.core.series;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Posterior;

/** A watch on given times. */
final class TimedWatch extends Watch {
  private final double[] times;
  private final Observer observer;

  TimedWatch(double[] times, Observer observer) {
    this.times =
        Arrays.stream(times).map(t -> Require.finite("a time", t)).sorted().distinct().toArray();
    this.observer = observer;
  }

  @Override
  void check(Clock clock) {
    Arrays.stream(times).forEach(clock::requireReachable);
  }

  @Override
  double horizon(TimeGrid grid, double end) {
    return times.length == 0 ? end : Math.max(end, grid.position(times[times.length - 1]));
  }

  @Override
  void between(TimeGrid grid, Stop from, Stop to, Function<Stop, Posterior> estimate) {
    for (int i = firstAfter(grid, from); i < times.length && times[i] < to.time(); i++) {
      if (!grid.same(times[i], to.time())) {
        observer.observe(times[i], estimate.apply(Stop.at(grid, times[i])));
      }
    }
  }

  @Override
  void updated(TimeGrid grid, Stop stop, Supplier<Posterior> estimate) {
    int end = firstAfter(grid, stop);
    int first = end;
    while (first > 0 && grid.same(times[first - 1], stop.time())) {
      first--;
    }
    for (int i = first; i < end; i++) {
      observer.observe(times[i], estimate.get());
    }
  }

  /** Returns the index of the first time that is after a stop by more than round-off. */
  private int firstAfter(TimeGrid grid, Stop stop) {
    int found = Arrays.binarySearch(times, stop.time());
    int index = found >= 0 ? found : -found - 1;
    while (index < times.length && grid.same(times[index], stop.time())) {
      index++;
    }
    return index;
  }
}
