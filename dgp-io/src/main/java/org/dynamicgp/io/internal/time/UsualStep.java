package org.dynamicgp.io.internal.time;

import static org.dynamicgp.io.internal.time.TimeSpan.DAY;
import static org.dynamicgp.io.internal.time.TimeSpan.MONTH;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.Text;

/**
 * The step of a record, in its natural unit.
 *
 * @param unit as a model file writes it, or empty for plain numbers
 */
public record UsualStep(double length, String unit) {
  private static final double[] CLOCK_UNITS = {DAY, 3600, 60, 1};
  private static final List<String> CLOCK_NAMES = List.of("d", "h", "min", "s");

  private static final double[] ROUND_SECONDS = {
    1,
    2,
    5,
    10,
    15,
    20,
    30,
    60,
    120,
    300,
    600,
    900,
    1200,
    1800,
    3600,
    7200,
    10_800,
    14_400,
    21_600,
    28_800,
    43_200,
    DAY,
    2 * DAY,
    3 * DAY,
    5 * DAY,
    7 * DAY,
    10 * DAY,
    14 * DAY,
    MONTH,
    2 * MONTH,
    3 * MONTH,
    6 * MONTH,
    12 * MONTH,
    24 * MONTH,
    60 * MONTH,
    120 * MONTH
  };

  /**
   * Finds the step. It is the spacing of the whole record if that is regular and some sensors keep
   * to it, and otherwise that of a single sensor.
   *
   * @param all the time of every reading
   * @param bySensor the times of each sensor, or of a sample of them
   * @param stamps whether the times are the seconds of timestamps, and not plain numbers
   */
  public static UsualStep of(double[] all, List<double[]> bySensor, boolean stamps) {
    TimeGaps record = new TimeGaps(List.of(all));
    if (record.count() == 0) {
      return new UsualStep(1, stamps ? "d" : "");
    }
    if (!stamps && Arrays.stream(all).allMatch(UsualStep::isYearAndMonth)) {
      double[] months = Arrays.stream(all).map(t -> 12 * Math.floor(t / 100) + t % 100).toArray();
      return months(Math.rint(new TimeGaps(List.of(months)).commonest()));
    }
    TimeGaps own = new TimeGaps(bySensor);
    boolean moving = own.count() < own.times / 2.0;
    double shared = record.commonest();
    boolean together = record.roughlyFit(shared) && own.shareBelow(1.5 * shared) >= 0.05;
    TimeGaps gaps = moving || together ? record : own;
    double usual = gaps.commonest();
    if (!gaps.roughlyFit(usual)) {
      return inNaturalUnit(round(gaps.median(), stamps), stamps);
    }
    double exact = gaps.shareOfMultiples(usual);
    double mean = gaps.meanNear(usual);
    double months = Math.rint(mean / MONTH);
    // Steps of 28 or 30 days drift through the months, and are no calendar steps.
    if (stamps
        && Math.abs(mean / MONTH - months) < Math.min(0.5, 0.09 * months)
        && (exact < 0.9 || keepDayOfMonth(all))) {
      return months(months);
    }
    double round = round(mean, stamps);
    boolean nearRound = Math.abs(round - mean) < 0.05 * mean;
    if (exact >= (nearRound ? 0.9 : 0.5)) {
      return inNaturalUnit(gaps.exactly(usual), stamps);
    }
    double unit =
        stamps ? Arrays.stream(CLOCK_UNITS).filter(each -> each <= mean).max().orElse(1) : 1;
    return inNaturalUnit(nearRound ? round : unit * TimeGaps.rounded(mean / unit, 2), stamps);
  }

  private static boolean isYearAndMonth(double t) {
    return t == Math.rint(t) && t < 1e6 && ShortDate.looksCompact(100 * t + 1);
  }

  private static boolean keepDayOfMonth(double[] seconds) {
    return Arrays.stream(seconds)
            .mapToInt(t -> LocalDate.ofEpochDay((long) Math.floor(t / DAY)).getDayOfMonth())
            .distinct()
            .count()
        == 1;
  }

  /** Returns the round length whose ratio to a length is nearest to 1. */
  private static double round(double length, boolean stamps) {
    int exponent = (int) Math.floor(Math.log10(length));
    DoubleStream candidates =
        stamps && length >= 1
            ? Arrays.stream(ROUND_SECONDS)
            : IntStream.of(1, 2, 5, 10)
                .mapToDouble(n -> BigDecimal.valueOf(n, -exponent).doubleValue());
    return candidates
        .boxed()
        .min(Comparator.comparingDouble(each -> Math.abs(Math.log(each / length))))
        .orElseThrow();
  }

  private static UsualStep months(double count) {
    return count % 12 == 0 ? new UsualStep(count / 12, "y") : new UsualStep(count, "mo");
  }

  private static UsualStep inNaturalUnit(double length, boolean stamps) {
    if (!stamps) {
      return new UsualStep(length, "");
    }
    double seconds = TimeGaps.rounded(length, 12);
    if (seconds % MONTH == 0) {
      return months(seconds / MONTH);
    }
    int index = 0;
    while (CLOCK_UNITS[index] > 1 && seconds % CLOCK_UNITS[index] != 0) {
      index++;
    }
    return new UsualStep(seconds / CLOCK_UNITS[index], CLOCK_NAMES.get(index));
  }

  /** Returns the value of {@code dt} in a model file. */
  public String text() {
    return unit.isEmpty()
        ? Text.number(length)
        : BigDecimal.valueOf(length).stripTrailingZeros().toPlainString() + unit;
  }
}
