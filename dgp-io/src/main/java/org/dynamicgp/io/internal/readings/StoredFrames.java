package org.dynamicgp.io.internal.readings;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.RandomAccess;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;
import org.jspecify.annotations.Nullable;

/**
 * All readings of a file, grouped by time. They are stored in the file's order, in 16 bytes each or
 * 24 with an sd. Frames and their readings are built when they are asked for.
 */
public final class StoredFrames extends AbstractList<Frame> implements RandomAccess {
  /** The most readings of a file, however large the heap. */
  private static final int MOST_READINGS = 200_000_000;

  private final LongFunction<String> places;
  private final SensorIndex sensors = new SensorIndex();
  private final LongList values = new LongList();

  /** The line in the upper half of each number, and the index of the sensor in the lower. */
  private final LongList origins = new LongList();

  /** Ends at the last reading that has an sd. */
  private final LongList sds = new LongList();

  private final TimeGrid grid;
  private final double[] times;

  /** Where each frame starts in the order of time, and where the last ends. */
  private final int[] starts;

  /**
   * The stored readings in the order of time, less any that were dropped, unless that is the whole
   * file in its own order.
   */
  private int @Nullable [] order;

  /** Reads a table to its end. Without a given grid of steps, the table's own is used. */
  public StoredFrames(ReadingTable rows, @Nullable TimeGrid given) {
    places = rows.table.places();
    LongList otherCells = collect(rows);
    LongList rowTimes = rows.times.finish();
    OptionalDouble first = IntStream.range(0, values.size()).mapToDouble(rowTimes::getDouble).min();
    grid = given != null && first.isPresent() ? given : rows.grid(first);
    double[] earliest = earliestTimes(rowTimes, grid);
    starts = new int[earliest.length + 1];
    boolean sorted = true;
    for (int row = 0, frame = 0; row < values.size(); row++) {
      int next = frameOf(earliest, rowTimes.getDouble(row), frame);
      sorted &= next >= frame;
      frame = next;
      rows.requireFrameSize(++starts[frame + 1], earliest[frame], line(row));
    }
    for (int frame = 0; frame < earliest.length; frame++) {
      starts[frame + 1] += starts[frame];
    }
    order = sorted ? null : order(earliest, rowTimes);
    drop(findRepeats(rows.repeats, otherCells));
    times = earliest;
    for (int frame = 0; frame < times.length; frame++) {
      long line = line(row(starts[frame]));
      times[frame] = rows.frameTime(grid, rows.origin(grid), times[frame], line);
    }
  }

  /** Returns for each reading a hash of its row's cells that are not read, if there are any. */
  private LongList collect(ReadingTable rows) {
    LongList otherCells = new LongList();
    boolean hashed =
        rows.values.hasOtherColumns() && rows.repeats.policy != RepeatedRows.Policy.KEEP;
    ValueColumns.Sink sink =
        (key, value, sd) -> {
          rows.times.collect();
          add(key, value, sd, rows.table.line());
          if (values.size() % 4096 == 0) {
            requireRoom(rows, otherCells.size());
          }
        };
    while (rows.table.next()) {
      rows.checkTime();
      rows.values.read(sink);
      long hash = hashed ? rows.values.otherCells() : 0;
      while (hashed && otherCells.size() < values.size()) {
        otherCells.add(hash);
      }
    }
    return otherCells;
  }

  /** Returns the ranks of the readings whose rows are to be dropped as repeats. */
  private BitSet findRepeats(RepeatedRows repeats, LongList otherCells) {
    BitSet dropped = new BitSet();
    int[] lastEnds = new int[Math.min(values.size(), SensorIndex.MOST_SHARED)];
    for (int frame = 1; frame < starts.length; frame++) {
      int end = starts[frame];
      if (repeats.policy == RepeatedRows.Policy.KEEP
          || sensorsDiffer(starts[frame - 1], end, lastEnds)) {
        continue;
      }
      repeats.startTime();
      for (int rank = starts[frame - 1], first = rank; rank < end; rank++) {
        int row = row(rank);
        repeats.add(sensors.identity((int) origins.get(row)), values.getDouble(row), sd(row));
        if (rank + 1 == end || line(row(rank + 1)) != line(row)) {
          long others = row < otherCells.size() ? otherCells.get(row) : 0;
          dropped.set(first, rank + 1, repeats.endRow(others, line(row)));
          first = rank + 1;
        }
      }
    }
    return dropped;
  }

  /**
   * Returns whether the readings of a frame are known to have different sensors, as most have.
   *
   * @param lastEnds for each shared sensor, the end of the last frame that it was seen in
   */
  private boolean sensorsDiffer(int from, int end, int[] lastEnds) {
    for (int rank = from; rank < end; rank++) {
      int sensor = (int) origins.get(row(rank));
      if (sensor >= lastEnds.length || lastEnds[sensor] == end) {
        return false;
      }
      lastEnds[sensor] = end;
    }
    return true;
  }

  private void drop(BitSet ranks) {
    if (ranks.isEmpty()) {
      return;
    }
    int[] kept = order == null ? new int[values.size()] : order;
    for (int frame = 1, rank = 0, count = 0; frame < starts.length; frame++) {
      for (; rank < starts[frame]; rank++) {
        if (!ranks.get(rank)) {
          kept[count++] = row(rank);
        }
      }
      starts[frame] = count;
    }
    order = kept;
  }

  private void add(SensorKey key, double value, double sd, long line) {
    if (!Double.isNaN(sd)) {
      while (sds.size() < values.size()) {
        sds.addDouble(Double.NaN);
      }
      sds.addDouble(sd);
    }
    values.addDouble(value);
    origins.add(line << Integer.SIZE | sensors.add(key));
  }

  private void requireRoom(ReadingTable rows, int hashes) {
    String advice = "split the file, or stream it to estimate on standard input";
    int count = values.size();
    if (count > MOST_READINGS) {
      throw rows.table.error("a file has at most " + MOST_READINGS + " readings; " + advice);
    }
    long stored =
        Long.BYTES * (2L * count + sds.size() + hashes) + sensors.bytes() + rows.times.bytes();
    // Sorting by time takes up to 8 bytes more for each.
    rows.table.requireMemory(stored + 8L * count, "the " + count + " readings up to here", advice);
  }

  private long line(int row) {
    return origins.get(row) >>> Integer.SIZE;
  }

  private double sd(int row) {
    return row < sds.size() ? sds.getDouble(row) : Double.NaN;
  }

  private Reading reading(int row) {
    return ReadingTable.reading(
        sensors.get((int) origins.get(row)),
        values.getDouble(row),
        sd(row),
        () -> places.apply(line(row)));
  }

  /** Returns the times of the whole steps. */
  public TimeGrid grid() {
    return grid;
  }

  public int readingCount() {
    return starts[times.length];
  }

  /** Returns the earliest time of each frame, in order. */
  private static double[] earliestTimes(LongList rows, TimeGrid grid) {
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

  private int[] order(double[] earliest, LongList rowTimes) {
    int[] rows = new int[values.size()];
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
      return reading(row(from + Objects.checkIndex(index, size())));
    }
  }
}
