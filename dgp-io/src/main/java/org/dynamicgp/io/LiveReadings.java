package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import java.util.function.LongFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.readings.ReadingTable;
import org.dynamicgp.io.internal.readings.SensorIndex;
import org.dynamicgp.io.internal.readings.SensorKey;

/**
 * Readings in order of time, such as those of standard input, handed over while they arrive. A
 * frame is complete once a row with a later time, or the end, has come. Nothing further is waited
 * for, and no history is kept. The formats are those of {@link Readings}.
 *
 * <p>Users need it when their Java program filters a stream that has not ended yet, whereas {@link
 * Readings} reads a whole file at once.
 */
public final class LiveReadings implements Iterator<Frame>, AutoCloseable {
  private final ReadingTable rows;
  private final TimeFormat format;
  private final TimeGrid grid;
  private final Map<SensorKey, Sensor> sensors = new HashMap<>();

  /** The time of the last frame. */
  private double reached;

  /** The time of the current row, or NaN if it has none. */
  private double rowTime = Double.NaN;

  /** Whether the current row has readings that are not yet in a frame. */
  private boolean waiting;

  private boolean ended;
  private boolean started;

  /** The latest time of any row. */
  private double latest = Double.NEGATIVE_INFINITY;

  private LiveReadings(ReadingTable rows, TimeFormat format) {
    this.rows = rows;
    this.format = format;
    grid = rows.grid(hasNext() ? OptionalDouble.of(rowTime) : OptionalDouble.empty());
    reached = rows.origin(grid);
  }

  /** Opens a file, or standard input for {@code -}, and waits for its first reading or its end. */
  public static LiveReadings open(Path file, ModelFile model, ReadOptions options) {
    TimeFormat format = options.blankFormat(model);
    ReadingTable rows = options.openReadings(file, model, format);
    try {
      return new LiveReadings(rows, format);
    } catch (RuntimeException e) {
      rows.close();
      throw e;
    }
  }

  /** Returns the time that the prior describes. */
  public double start() {
    return grid.start();
  }

  /** Sets what is done, on the reading thread, whenever the input has nothing more for now. */
  public void whenWaiting(Runnable action) {
    rows.source.whenWaiting(action);
  }

  /** Returns the form of the times, which follows the rows as they arrive. */
  public TimeFormat timeFormat() {
    return format;
  }

  /** Returns what the user should know about the rows so far. */
  public List<String> warnings() {
    return Warning.messages(diagnostics());
  }

  /** Returns the same warnings with their kind. */
  public List<Warning> diagnostics() {
    return rows.warnings();
  }

  /** Waits for the first reading of another frame, or for the end. */
  @Override
  public boolean hasNext() {
    while (!waiting && !ended) {
      advance();
    }
    return waiting;
  }

  /** Waits until the frame is complete. A row that goes back in time is an error. */
  @Override
  public Frame next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    double first = rowTime;
    if (started && (first < reached || ReadingTable.sameFrame(grid, reached, first))) {
      throw backInTime();
    }
    reached = rows.frameTime(grid, Math.max(reached, rows.origin(grid)), first, rows.table.line());
    started = true;
    rows.repeats.startTime();
    List<Reading> readings = new ArrayList<>();
    while (!ended) {
      if (Double.isNaN(rowTime) || ReadingTable.sameFrame(grid, first, rowTime)) {
        take(readings);
      } else if (rowTime > first) {
        break;
      } else if (waiting) {
        throw backInTime();
      }
      advance();
    }
    rows.table.requireClearNumbers();
    return new Frame(reached, Collections.unmodifiableList(readings));
  }

  private InputException backInTime() {
    if (format.codec.zone() == null && !rows.times.warnings().isEmpty()) {
      // The clocks have gone back, and sorting would merge the two hours.
      return new InputException(rows.times.warnings().get(0).message());
    }
    return rows.table.error(
        ("t = " + format.format(rowTime) + " goes back in time from ")
            + format.format(latest)
            + "; a stream must be in order of time, so sort the rows or give them as a file");
  }

  private void advance() {
    ended = !rows.table.next();
    waiting = !ended && rows.values.hasValue();
    // A row without a value still shows that its time has come.
    rowTime = waiting || (!ended && rows.times.isReadable()) ? rows.times.read() : Double.NaN;
    latest = Double.isNaN(rowTime) ? latest : Math.max(latest, rowTime);
    if (!waiting && !ended) {
      rows.values.read((key, value, sd) -> {});
    }
  }

  private void take(List<Reading> readings) {
    if (!waiting) {
      return;
    }
    waiting = false;
    long line = rows.table.line();
    LongFunction<String> places = rows.table.places();
    int before = readings.size();
    rows.values.read(
        (key, value, sd) -> {
          if (sensors.size() == SensorIndex.MOST_SHARED && !sensors.containsKey(key)) {
            sensors.clear();
          }
          Sensor sensor = sensors.computeIfAbsent(key, SensorKey::sensor);
          readings.add(ReadingTable.reading(sensor, value, sd, () -> places.apply(line)));
          rows.repeats.add(key.longHash(), value, sd);
        });
    if (rows.repeats.endRow(rows.values.otherCells(), line)) {
      readings.subList(before, readings.size()).clear();
    }
    rows.requireFrameSize(readings.size(), reached, line);
    rows.table.requireMemory(300L * readings.size(), "the readings of this time", "give a file");
  }

  @Override
  public void close() {
    rows.close();
  }
}
