package org.dynamicgp.core.series;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Stage;
import org.dynamicgp.core.internal.Heap;

/**
 * The smoother's stages for a series. Each is built when it is asked for, so no reading is held.
 */
final class Stages extends AbstractList<Stage> {
  /** About what one step takes. */
  private static final int BYTES = 50;

  private final Series series;
  private final Clock clock;
  private final List<Stop> stops = new ArrayList<>();

  /** For each stop, the index of its frame or -1. */
  private final int[] frames;

  Stages(Series series, Clock clock) {
    this.series = series;
    this.clock = clock;
    IntStream.Builder indices = IntStream.builder().add(-1);
    stops.add(Stop.before(clock.grid));
    List<Frame> all = series.frames();
    double count = Math.min(TimeGrid.MOST_STEPS, clock.grid.position(series.end())) + all.size();
    Heap.requireHalf(
        BYTES * count,
        "the smoother's " + (long) count + " steps",
        "check the times and dt, or split the run");
    for (int frame = 0; frame < all.size(); frame++) {
      Stop target =
          clock.approach(
              stops.get(stops.size() - 1),
              all.get(frame).time(),
              stop -> {
                stops.add(stop);
                indices.add(-1);
              });
      stops.add(target);
      indices.add(frame);
    }
    frames = indices.build().toArray();
  }

  @Override
  public Stage get(int index) {

    int frame = frames[index + 1];
    List<Reading> readings = frame < 0 ? List.of() : series.frames().get(frame).readings();
    return clock.stage(stops.get(index), stops.get(index + 1), readings);
  }

  @Override
  public int size() {
    return stops.size() - 1;
  }

  double[] times() {
    return stops.stream().skip(1).mapToDouble(Stop::time).toArray();
  }
}
