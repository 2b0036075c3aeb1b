package org.dynamicgp.io;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;
import org.jspecify.annotations.Nullable;

/** Stored readings grouped by time. Frames and their readings are built when they are asked for. */
final class StoredFrames extends AbstractList<Frame> implements RandomAccess {
  private final ReadingStore store;
  private final double[] times;

  /** Where each frame starts in the order of time, and where the last ends. */
  private final int[] starts;

  /** The stored readings in the order of time, unless that is the order of the file. */
  private final int @Nullable [] order;

  StoredFrames(ReadingStore store, Longs rowTimes, TimeGrid grid, ReadingTable rules) {
    this.store = store;
    double[] earliest = earliestTimes(rowTimes, grid);
    starts = new int[earliest.length + 1];
    boolean sorted = true;
    for (int row = 0, frame = 0; row < store.size(); row++) {
      int next = frameOf(earliest, rowTimes.getDouble(row), frame);
      sorted &= next >= frame;
      frame = next;
      rules.requireFrameSize(++starts[frame + 1], earliest[frame], store.line(row));
    }
    for (int frame = 0; frame < earliest.length; frame++) {
      starts[frame + 1] += starts[frame];
    }
    order = sorted ? null : order(earliest, rowTimes);
    times = earliest;
    for (int frame = 0; frame < times.length; frame++) {
      long line = store.line(row(starts[frame]));
      times[frame] = rules.frameTime(grid, rules.origin(grid), times[frame], line);
    }
  }

  /** Returns the earliest time of each frame, in order. */
  private static double[] earliestTimes(Longs rows, TimeGrid grid) {
    IntPredicate changes = row -> row == 0 || rows.get(row) != rows.get(row - 1);
    double[] times = new double[(int) IntStream.range(0, rows.size()).filter(changes).count()];
    for (int row = 0, filled = 0; row < rows.size(); row++) {
      if (changes.test(row)) {
        times[filled++] = rows.getDouble(row);
      }
    }
    Arrays.sort(times);
    int count = 0;
    for (double t : times) {
      if (count == 0 || !ReadingTable.sameFrame(grid, times[count - 1], t)) {
        times[count++] = t;
      }
    }
    return count == times.length ? times : Arrays.copyOf(times, count);
  }

  private static int frameOf(double[] earliest, double t, int guess) {
    if (earliest[guess] == t) {
      return guess;
    }
    int found = Arrays.binarySearch(earliest, t);
    return found >= 0 ? found : -found - 2;
  }

  private int[] order(double[] earliest, Longs rowTimes) {
    int[] rows = new int[store.size()];
    int[] next = starts.clone();
    for (int row = 0, frame = 0; row < rows.length; row++) {
      frame = frameOf(earliest, rowTimes.getDouble(row), frame);
      rows[next[frame]++] = row;
    }
    return rows;
  }

  private int row(int rank) {
    return order == null ? rank : order[rank];
  }

  @Override
  public int size() {
    return times.length;
  }

  @Override
  public Frame get(int frame) {
    return new Frame(times[frame], new Slice(starts[frame], starts[frame + 1]));
  }

  private final class Slice extends AbstractList<Reading> implements RandomAccess {
    private final int from;
    private final int to;

    Slice(int from, int to) {
      this.from = from;
      this.to = to;
    }

    @Override
    public int size() {
      return to - from;
    }

    @Override
    public Reading get(int index) {
      return store.get(row(from + Objects.checkIndex(index, size())));
    }
  }
}
