package org.dynamicgp.io.internal.readings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.CellText;
import org.dynamicgp.io.internal.table.TableReader;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/** The column {@code t} of a table: numbers, timestamps, or the parts of one side by side. */
public final class TimeColumn {
  private static final int MOST_REMEMBERED = 100_000;
  private static final double DAY = 86_400;

  private final TableReader table;
  private final TimeCodec codec;
  private final boolean dtHasUnit;
  private final int column;

  /** The parts of the time, if it is in several columns. */
  private final @Nullable TimeParts parts;

  private String lastText = "";
  private double lastTime = Double.NaN;

  private final LongList collected = new LongList();

  /** Spares parsing a timestamp again for each sensor, when rows are ordered by sensor. */
  private final Map<String, Double> remembered = new HashMap<>();

  /** The collected rows that hold, in place of a time, the index of an ambiguous date. */
  private final BitSet deferred = new BitSet();

  private final List<AmbiguousDate> ambiguous = new ArrayList<>();
  private final Map<String, Integer> ambiguousIndices = new HashMap<>();

  /** Reads times with a codec that has seen no other file, and that learns their form. */
  public TimeColumn(TableReader table, ModelContext model, TimeCodec codec) {
    this.table = table;
    this.codec = codec;
    dtHasUnit = model.times().hasUnit;
    List<Integer> columns = table.columnParts("t");
    column = columns.get(0);
    parts = columns.size() > 1 ? new TimeParts(table, columns) : null;
  }

  /** Reads the times of a further file, which must be comparable with another file's. */
  public static TimeColumn beside(TimeCodec other, TableReader table, ModelContext model) {
    return new TimeColumn(table, model, other.beside());
  }

  public boolean isMissing() {
    return table.isMissing(column);
  }

  /** Returns whether the current row has a number or a timestamp. */
  public boolean isReadable() {
    return (parts == null && !Double.isNaN(table.numberOrNaN(column))) || TimeCodec.isStamp(text());
  }

  /** Returns the time of the current row, which must be clear from the rows so far. */
  public double read() {
    double t = readIfClear(false);
    return Double.isNaN(t) ? resolve(new AmbiguousDate(text(), table.line())) : t;
  }

  /** Refuses a row without a time, such as a remark, before its other cells are looked at. */
  void check() {
    readIfClear(true);
  }

  /** Keeps the time of the current row, so that later rows can still tell day from month. */
  public void collect() {
    double t = readIfClear(true);
    if (Double.isNaN(t)) {
      deferred.set(collected.size());
      if (ambiguousIndices.putIfAbsent(text(), ambiguous.size()) == null) {
        ambiguous.add(new AmbiguousDate(text(), table.line()));
      }
      t = Objects.requireNonNull(ambiguousIndices.get(text()));
    }
    collected.addDouble(t);
  }

  /** Returns the times that were collected, as doubles. */
  public LongList finish() {
    double[] resolved = ambiguous.stream().mapToDouble(this::resolve).toArray();
    deferred.stream().forEach(i -> collected.setDouble(i, resolved[(int) collected.getDouble(i)]));
    return collected;
  }

  /** Returns about how much memory the collected times take. */
  long bytes() {
    return (long) Long.BYTES * collected.size()
        + 120L * remembered.size()
        + 200L * ambiguous.size();
  }

  private double resolve(AmbiguousDate date) {
    try {
      return codec.read(CellText.halfWidth(date.text));
    } catch (InputException e) {
      throw e.at(table.places().apply(date.line));
    }
  }

  private String text() {
    return parts == null ? table.text(column) : parts.text();
  }

  private double readIfClear(boolean remember) {
    String text = text();
    if (text.isEmpty()) {
      throw table.error(table.label(column) + " is empty, but must be a time");
    }
    if (!text.equals(lastText)) {
      Double known = remembered.get(text);
      double t = known == null ? parse(text) : known;
      if (codec.kind() != TimeCodec.Kind.NUMBER) {
        checkStamp(text, t);
        if (remember && remembered.size() < MOST_REMEMBERED) {
          remembered.put(text, t);
        }
      }
      lastText = text;
      lastTime = t;
    }
    return lastTime;
  }

  private double parse(String text) {
    boolean number = parts == null && text.indexOf(':') < 0;
    double t = number ? table.numberOrNaN(column) : Double.NaN;
    try {
      if (Double.isNaN(t)) {
        return codec.readIfClear(CellText.halfWidth(text));
      }
      codec.readNumber(text);
      return t + 0.0;
    } catch (InputException e) {
      throw table.error((parts == null ? table.label(column) : "t") + " = " + e.getMessage());
    }
  }

  private void checkStamp(String text, double t) {
    if (!dtHasUnit) {
      throw table.error(
          Names.quote(text) + " is a timestamp, so the model's dt needs a unit, as in 10min or 1d");
    }
    boolean clock = codec.kind() == TimeCodec.Kind.CLOCK;
    if (lastText.isEmpty() && parts == null && (clock || !text.matches(".*(:|\\dT\\d).*"))) {
      int other = table.columnNamed(clock ? "date" : "time");
      if (other >= 0 && other != column) {
        List<String> names = table.names();
        String pair = names.get(clock ? other : column) + "+" + names.get(clock ? column : other);
        throw table.error(
            "date and time are in two columns; join them with --columns "
                + Names.quote("t=" + pair));
      }
    }
    if (clock && Math.abs(t - lastTime) > DAY / 2 && Math.max(t, lastTime) < DAY) {
      throw table.error(
          Names.quote(text)
              + (" follows " + Names.quote(lastText))
              + ", so midnight may lie between them; give the times their dates");
    }
  }

  private record AmbiguousDate(String text, long line) {}
}
