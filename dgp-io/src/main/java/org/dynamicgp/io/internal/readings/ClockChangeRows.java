package org.dynamicgp.io.internal.readings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.readings.RepeatedHour.Doubt;
import org.dynamicgp.io.internal.table.CellText;
import org.dynamicgp.io.internal.table.TableReader;
import org.dynamicgp.io.internal.time.Moment;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table that are near clocks that go back. With a time zone they are placed in the
 * repeated hour, and without one they are checked for such an hour.
 */
final class ClockChangeRows {
  private final TableReader table;
  private final TimeCodec codec;
  private final RepeatedHour repeated = new RepeatedHour(this::doubt);
  private final MergedHours merged = new MergedHours();

  /** The rows of a whole file that wait for its end. */
  private final List<TimedRow> waiting = new ArrayList<>();

  /** The columns that tell apart the rows of one time. */
  private int[] identifying;

  /** Whether the rows are a record through time, whose order may be relied on. */
  private boolean log;

  /** Whether all times of the run are one. */
  private boolean lone;

  private boolean resumed;
  private @Nullable TimedRow current;
  private @Nullable TimedRow firstAssumed;

  ClockChangeRows(TableReader table, TimeCodec codec, List<Integer> timeColumns) {
    this.table = table;
    this.codec = codec;
    identifying =
        IntStream.range(0, table.names().size()).filter(i -> !timeColumns.contains(i)).toArray();
  }

  void logOf(int[] identifyingColumns) {
    identifying = identifyingColumns;
    log = true;
  }

  void resumeAfter(double t) {
    repeated.resumeAfter(codec.instant(t));
    resumed = true;
  }

  private TimedRow row(String text, Moment moment, int index) {
    return new TimedRow(table.line(), text, table.hash(identifying), moment, index);
  }

  /** Takes the current row of a stream, and returns its seconds. */
  double follow(String text, Moment moment) {
    TimedRow row = row(text, moment, 0);
    if (codec.zone() == null) {
      merged.add(row);
    } else {
      repeated.follow(row);
    }
    return row.instant();
  }

  /** Takes the current row of a whole file, which adds some more to the times collected so far. */
  void collect(String text, Moment moment, int collected, int more) {
    TimedRow row = current;
    if (row == null || row.line != table.line()) {
      row = row(text, moment, collected);
      current = row;
      if (codec.zone() == null && moment.isClear()) {
        merged.add(row);
      } else {
        waiting.add(row);
      }
    }
    row.end += more;
  }

  /** Moves the collected times of a second pass on, once all dates are clear. */
  void finish(LongList times) {
    waiting.stream().filter(row -> !row.moment.isClear()).forEach(this::clarify);
    waiting.removeIf(row -> !row.moment.isClear() || !row.moment.nearChange());
    if (codec.zone() == null) {
      waiting.forEach(merged::add);
    } else {
      lone =
          !resumed && IntStream.range(0, times.size()).allMatch(i -> times.get(i) == times.get(0));
      repeated.settle(waiting);
      for (TimedRow row : waiting) {
        IntStream.range(row.from, row.end).forEach(i -> times.setDouble(i, row.instant()));
      }
    }
    waiting.clear();
  }

  private void clarify(TimedRow row) {
    try {
      row.moment = codec.beside().read(CellText.halfWidth(row.text));
    } catch (InputException stillUnclear) {
      // The row has no value, or it would have been refused already, so it is left out.
    }
  }

  private void doubt(TimedRow row, Doubt doubt) {
    if (codec.hasCalendarSteps() && doubt != Doubt.UNORDERED) {
      // A daily reading in that hour is on its step in the first pass.
      return;
    }
    if (!log || lone || doubt == Doubt.UNORDERED) {
      throw codec.occursTwice(row.text).at(table.places().apply(row.line));
    }
    if (doubt == Doubt.ASSUMED && firstAssumed == null) {
      firstAssumed = row;
    }
  }

  long bytes() {
    return 150L * waiting.size();
  }

  List<Warning> warnings() {
    TimedRow row = firstAssumed;
    return row == null
        ? merged.warnings(table.places())
        : List.of(
            Warning.Kind.DATA_FILE.with(
                (table.places().apply(row.line) + ": " + Names.quote(row.text))
                    + (" is in an hour that occurs twice in " + codec.zone())
                    + ", and the order of the rows does not show both, so some rows may be an hour"
                    + " off; write them with their offsets, such as +01:00"));
  }
}
