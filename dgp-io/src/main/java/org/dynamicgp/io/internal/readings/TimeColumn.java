package org.dynamicgp.io.internal.readings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.model.ModelTimes;
import org.dynamicgp.io.internal.table.CellText;
import org.dynamicgp.io.internal.table.TableReader;
import org.dynamicgp.io.internal.time.Moment;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/** The column {@code t} of a table: numbers, timestamps, or the parts of one side by side. */
public final class TimeColumn {
  private static final int MOST_REMEMBERED = 100_000;
  private static final double DAY = 86_400;

  private final TableReader table;
  private final TimeCodec codec;
  private final ModelTimes model;
  private final ClockChangeRows nearChanges;
  private final int column;

  /** The parts of the time, if it is in several columns. */
  private final @Nullable TimeParts parts;

  private String lastText = "";
  private Moment last = new Moment(Double.NaN, 0, false);

  private final LongList collected = new LongList();

  /** Spares parsing a timestamp again for each sensor, when rows are ordered by sensor. */
  private final Map<String, Moment> remembered = new HashMap<>();

  /** The collected rows that hold, in place of a time, the index of an ambiguous date. */
  private final BitSet deferred = new BitSet();

  private final List<AmbiguousDate> ambiguous = new ArrayList<>();
  private final Map<String, Integer> ambiguousIndices = new HashMap<>();

  /** Reads times with a codec that has seen no other file, and that learns their form. */
  public TimeColumn(TableReader table, ModelContext model, TimeCodec codec) {
    this.table = table;
    this.codec = codec;
    this.model = model.times();
    List<Integer> columns = table.columnParts("t");
    column = columns.get(0);
    parts = columns.size() > 1 ? new TimeParts(table, columns) : null;
    nearChanges = new ClockChangeRows(table, codec, columns);
  }

  /** Reads the times of a further file, which must be comparable with another file's. */
  public static TimeColumn beside(TimeCodec other, TableReader table, ModelContext model) {
    return new TimeColumn(table, model, other.beside());
  }

  /**
   * Says that the rows are a record through time, so that their order can place them in a repeated
   * hour.
   *
   * @param identifying the columns that tell apart the rows of one time
   */
  public void expectLog(int... identifying) {
    nearChanges.logOf(identifying);
  }

  /** Says that the rows continue a run which has reached the time t. */
  void resumeAfter(double t) {
    nearChanges.resumeAfter(t);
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
    Moment moment = readIfClear(false);
    if (!moment.isClear()) {
      moment = resolve(new AmbiguousDate(text(), table.line()));
    }
    begin();
    return codec.time(moment.nearChange() ? nearChanges.follow(text(), moment) : moment.value());
  }

  /** Lets the model's start, if it has one, be the first time that is converted. */
  private void begin() {
    if (!codec.hasBegun()) {
      model.startFor(codec);
    }
  }

  /** Notes a row without a value, whose time may still help to place others in a repeated hour. */
  void pass() {
    if (codec.zone() == null || codec.kind() != TimeCodec.Kind.DATE) {
      return;
    }
    try {
      String text = text();
      Moment moment = remembered.get(text);
      moment = moment == null ? parse(text, codec.beside()) : moment;
      if (moment.nearChange()) {
        nearChanges.collect(text, moment, collected.size(), 0);
      }
    } catch (InputException notATime) {
      // A row without a value needs no time.
    }
  }

  /** Refuses a row without a time, such as a remark, before its other cells are looked at. */
  void check() {
    readIfClear(true);
  }

  /** Keeps the time of the current row, so that later rows can still tell day from month. */
  public void collect() {
    Moment moment = readIfClear(true);
    double t = moment.value();
    if (moment.nearChange()) {
      nearChanges.collect(lastText, moment, collected.size(), 1);
    }
    if (!moment.isClear()) {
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
    double[] resolved = ambiguous.stream().mapToDouble(date -> resolve(date).value()).toArray();
    deferred.stream().forEach(i -> collected.setDouble(i, resolved[(int) collected.getDouble(i)]));
    nearChanges.finish(collected);
    if (collected.size() > 0) {
      convert();
    }
    return collected;
  }

  /** Puts the times in the model's unit. The earliest go first, so their order has no effect. */
  private void convert() {
    begin();
    codec.time(
        IntStream.range(0, collected.size()).mapToDouble(collected::getDouble).min().orElseThrow());
    if (codec.followsCalendar()) {
      IntStream.range(0, collected.size())
          .filter(i -> i == 0 || collected.get(i) != collected.get(i - 1))
          .mapToDouble(collected::getDouble)
          .sorted()
          .forEach(codec::time);
    }
    double value = Double.NaN;
    double t = Double.NaN;
    for (int i = 0; i < collected.size(); i++) {
      if (collected.getDouble(i) != value) {
        value = collected.getDouble(i);
        t = codec.time(value);
      }
      collected.setDouble(i, t);
    }
  }

  /** Returns what the user should know about the times so far. */
  public List<Warning> warnings() {
    return nearChanges.warnings();
  }

  /** Returns about how much memory the collected times take. */
  long bytes() {
    return (long) Long.BYTES * collected.size()
        + 130L * remembered.size()
        + nearChanges.bytes()
        + 200L * ambiguous.size();
  }

  private Moment resolve(AmbiguousDate date) {
    try {
      return codec.read(CellText.halfWidth(date.text));
    } catch (InputException e) {
      throw e.at(table.places().apply(date.line));
    }
  }

  private String text() {
    return parts == null ? table.text(column) : parts.text();
  }

  private Moment readIfClear(boolean remember) {
    String text = text();
    if (text.isEmpty()) {
      throw table.error(table.label(column) + " is empty, but must be a time");
    }
    if (!text.equals(lastText)) {
      Moment known = remembered.get(text);
      Moment moment = known == null ? parse(text, codec) : known;
      if (codec.kind() == TimeCodec.Kind.DATE || codec.kind() == TimeCodec.Kind.CLOCK) {
        checkStamp(text, moment.value());
        if (remember && remembered.size() < MOST_REMEMBERED) {
          remembered.put(text, moment);
        }
      }
      lastText = text;
      last = moment;
    }
    return last;
  }

  private Moment parse(String text, TimeCodec reader) {
    boolean number = parts == null && text.indexOf(':') < 0;
    double t = number ? table.numberOrNaN(column) : Double.NaN;
    try {
      return Double.isNaN(t)
          ? reader.readIfClear(CellText.halfWidth(text))
          : reader.readNumber(text, t);
    } catch (InputException e) {
      throw table.error((parts == null ? table.label(column) : "t") + " = " + e.getMessage());
    }
  }

  private void checkStamp(String text, double t) {
    if (!model.scale.hasUnit) {
      throw table.error(
          Names.quote(text) + " is a timestamp, so the model's dt needs a unit, as in 10min or 1d");
    }
    boolean clock = codec.kind() == TimeCodec.Kind.CLOCK;
    if (lastText.isEmpty()
        && parts == null
        && (clock || !text.matches(".*(:|\\dT\\d|\\d{10}).*"))) {
      int other = table.columnNamed(clock ? "date" : "time");
      if (other >= 0 && other != column) {
        List<String> names = table.names();
        String pair = names.get(clock ? other : column) + "+" + names.get(clock ? column : other);
        throw table.error(
            "date and time are in two columns; join them with --columns "
                + Names.quote("t=" + pair));
      }
    }
    if (clock && Math.abs(t - last.value()) > DAY / 2 && Math.max(t, last.value()) < DAY) {
      throw table.error(
          Names.quote(text)
              + (" follows " + Names.quote(lastText))
              + ", so midnight may lie between them; give the times their dates");
    }
  }

  private record AmbiguousDate(String text, long line) {}
}
