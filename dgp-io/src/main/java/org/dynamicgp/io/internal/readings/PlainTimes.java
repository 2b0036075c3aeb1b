package org.dynamicgp.io.internal.readings;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.io.internal.model.ModelTimes;
import org.dynamicgp.io.internal.table.TableReader;
import org.dynamicgp.io.internal.time.ShortDate;
import org.dynamicgp.io.internal.time.TimeCodec;

/** Checks the times of readings that are plain numbers, whose meaning only the model gives. */
final class PlainTimes {
  /** No clock counts this many seconds; such times are milliseconds since 1970. */
  private static final double MOST_SECONDS = 1e11;

  /** Compact times jump by at least 70 units at a new day or month. */
  private static final double JUMP = 20;

  /** Spreadsheets count days from 1900. */
  private static final double SERIAL_OF_1970 = 25_569;

  private final TableReader table;
  private final ModelTimes model;
  private final TimeCodec codec;
  private long firstLine;
  private double first = Double.NaN;
  private double last = Double.NaN;
  private double shortestGap = Double.POSITIVE_INFINITY;
  private double longestGap;
  private boolean allCompact = true;

  PlainTimes(TableReader table, ModelTimes model, TimeCodec codec) {
    this.table = table;
    this.model = model;
    this.codec = codec;
  }

  private boolean areNumbers() {
    return codec.kind() == TimeCodec.Kind.NUMBER || codec.kind() == TimeCodec.Kind.UNIX;
  }

  /** Returns whether it is an assumption that the numbers count seconds. */
  private boolean assumeSeconds() {
    return codec.kind() == TimeCodec.Kind.UNIX || (model.dtIsDuration && !model.namesUnit);
  }

  /** Takes the time of the next frame. */
  void add(double t, boolean onGrid, long line) {
    if (!areNumbers()) {
      return;
    }
    if (assumeSeconds() && !(onGrid && Math.abs(model.scale.inSeconds(t)) < MOST_SECONDS)) {
      throw new InputException(
          ("t = " + codec.write(t) + " has no unit, but the model's dt has one")
              + "; write the times as timestamps, or dt as a number in the unit of t");
    }
    if (looksLikeDays(t)) {
      throw new InputException(
          ("t = "
                  + codec.write(t)
                  + " looks like a spreadsheet's count of days, but time-unit says that it counts ")
              + model.scale.unit.plural()
              + "; write the times as timestamps, or give time-unit: d");
    }
    if (Double.isNaN(first)) {
      first = t;
      firstLine = line;
    } else {
      shortestGap = Math.min(shortestGap, t - last);
      longestGap = Math.max(longestGap, t - last);
    }
    last = t;
    allCompact = allCompact && ShortDate.looksCompact(t);
  }

  /**
   * Returns whether the second time is one step after the first in days, and far less in the
   * model's unit.
   */
  private boolean looksLikeDays(double t) {
    double stepInDays = model.scale.inSeconds(model.scale.dt) / 86_400;
    return model.dtIsDuration
        && last == first
        && first > SERIAL_OF_1970
        && first < 3 * SERIAL_OF_1970
        && t - first < 0.5 * model.scale.dt
        && Math.abs(t - first - stepInDays) < 0.01 * stepInDays;
  }

  List<Warning> warnings() {
    if (!areNumbers()) {
      return List.of();
    }
    String unitless = table.name() + ": dt has a unit and the times have none, so they count ";
    if (assumeSeconds()) {
      return warning(unitless + "seconds");
    }
    // Times that are a step apart confirm the unit.
    if (model.dtIsDuration && last > first && shortestGap > 1.5 * model.scale.dt) {
      return warning(
          unitless + model.scale.unit.plural() + ", as time-unit says; no two are one step apart");
    }
    if (!model.scale.hasUnit && allCompact && last > first) {
      // Where the numbers do jump, this is the cause of a gap, and is said before the run enters
      // it.
      Warning.Kind kind =
          longestGap > JUMP * shortestGap ? Warning.Kind.GAP : Warning.Kind.DATA_FILE;
      return List.of(
          kind.with(
              (table.places().apply(firstLine) + ": t = " + (long) first)
                  + " looks like a timestamp, but was read as a plain number, which jumps at each"
                  + " new hour, day or month; give dt a unit, as in 30min or 1d, to read it as a"
                  + " date"));
    }
    return List.of();
  }

  private static List<Warning> warning(String message) {
    return List.of(Warning.Kind.DATA_FILE.with(message));
  }
}
