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
  private final Inputs inputs;
  private final List<Event> events = new ArrayList<>();

  /** For each event, the index of its frame or -1. */
  private final int[] frames;

  Stages(Series series, Inputs inputs, Clock clock) {
    this.series = series;
    this.inputs = inputs;
    IntStream.Builder indices = IntStream.builder().add(-1);
    events.add(Event.before(clock.grid));
    List<Frame> all = series.frames();
    double count = Math.min(TimeGrid.MOST_STEPS, clock.grid.position(series.end())) + all.size();
    Heap.requireHalf(
        BYTES * count,
        "the smoother's " + (long) count + " steps",
        "check the times and dt, or split the run");
    for (int frame = 0; frame < all.size(); frame++) {
      int before = events.size();
      clock.advance(
          events.get(before - 1), all.get(frame), event -> events.add(event.withoutReadings()));
      IntStream.range(before + 1, events.size()).forEach(unused -> indices.add(-1));
      indices.add(frame);
    }
    frames = indices.build().toArray();
  }

  @Override
  public Stage get(int index) {
    Event event = events.get(index + 1);
    int frame = frames[index + 1];
    List<Reading> readings = frame < 0 ? List.of() : series.frames().get(frame).readings();
    return new Event(event.time(), event.position(), readings).stage(events.get(index), inputs);
  }

  @Override
  public int size() {
    return events.size() - 1;
  }

  double[] times() {
    return events.stream().skip(1).mapToDouble(Event::time).toArray();
  }
}
