package org.dynamicgp.io.internal.readings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;

/**
 * Finds the rows that repeat another in every column. It is shown the rows of one time after those
 * of another, and remembers only the present ones, each as a hash of 64 bits.
 */
public final class RepeatedRows {
  /** What is done about such rows. */
  public enum Policy {
    WARN,
    DROP,
    KEEP
  }

  final Policy policy;
  private final LongFunction<String> places;
  private final Coincidences coincidences = new Coincidences();

  /** The first row of the present time for each set of sensors and text in the other columns. */
  private Map<Long, Row> firsts = new HashMap<>();

  /** The lines of the rows that differ from such a first one only in their values. */
  private Map<Long, Long> replicates = new HashMap<>();

  private long sensors;
  private long values;
  private double sum;
  private long count;
  private long firstLine = Long.MAX_VALUE;
  private long firstOriginal;

  RepeatedRows(Policy policy, LongFunction<String> places) {
    this.policy = policy;
    this.places = places;
  }

  /** Adds a number to a hash. */
  static long mix(long hash, long number) {
    long mixed = (hash + number + 1) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L;
    return mixed ^ mixed >>> 29;
  }

  /** Forgets the rows so far, because those of another time follow. */
  public void startTime() {
    firsts = new HashMap<>();
    replicates = new HashMap<>();
  }

  /** Adds a reading to the current row. */
  public void add(long sensor, double value, double sd) {
    sensors = mix(sensors, sensor);
    values = mix(mix(values, Double.doubleToLongBits(value + 0.0)), Double.doubleToLongBits(sd));
    sum += value;
  }

  /**
   * Ends the current row, and returns whether it is to be dropped.
   *
   * @param otherCells a hash of the cells that are not read
   */
  public boolean endRow(long otherCells, long line) {
    long group = mix(sensors, otherCells);
    Row first = firsts.putIfAbsent(group, new Row(values, sum, line));
    Long original = null;
    if (first != null && first.values == values) {
      coincidences.addEqual(sensors);
      original = first.line;
    } else if (first != null) {
      coincidences.addUnequal(sensors, first.sum, sum);
      original = replicates.putIfAbsent(mix(group, values), line);
    }
    sensors = 0;
    values = 0;
    sum = 0;
    if (original == null) {
      return false;
    }
    count++;
    if (line < firstLine) {
      firstLine = line;
      firstOriginal = original;
    }
    return policy == Policy.DROP;
  }

  /** Returns the one warning about the rows so far, if any is due. */
  List<Warning> warnings() {
    if (count == 0
        || policy == Policy.KEEP
        || (policy == Policy.WARN && coincidences.areChance())) {
      return List.of();
    }
    String place = places.apply(firstLine) + ": ";
    String original = places.apply(firstOriginal);
    String rows = Text.count(count, "repeated row");
    return List.of(
        policy == Policy.DROP
            ? Warning.Kind.DATA_FILE.with(
                place + "dropped " + rows + ", starting with this copy of " + original)
            : Warning.Kind.REPEATED_ROWS.with(
                (place + "this row repeats " + original + " in every column (" + rows + " in all)")
                    + ", as when exports overlap; a copy counts as a new reading, so the intervals"
                    + " are too narrow and a fit finds too little noise; give --duplicates drop,"
                    + " or --duplicates keep if they are separate readings"));
  }

  private record Row(long values, double sum, long line) {}
}
