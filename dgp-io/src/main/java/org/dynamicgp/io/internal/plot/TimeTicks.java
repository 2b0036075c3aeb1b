package org.dynamicgp.io.internal.plot;

import java.time.LocalDate;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.time.TimeCodec;

/**
 * Chooses the ticks of an axis of timestamps: the steps nearest to round times of the local clock.
 */
public final class TimeTicks {
  private static final int MOST = 7;
  private static final double DAY = 86_400;
  private static final double MONTH = 365.25 * DAY / 12;

  private static final double[] SECONDS = {
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, DAY,
    2 * DAY, 4 * DAY, 7 * DAY, 14 * DAY
  };

  private static final long[] MONTHS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 6000, 24_000};

  private TimeTicks() {}

  /** Returns the ticks from one time to a later one, with their labels in the form of the file. */
  public static Map<Double, String> between(
      double from, double to, TimeGrid grid, TimeCodec format) {
    double first = format.localSeconds(from);
    double last = format.localSeconds(to);
    Map<Double, String> ticks = new TreeMap<>();
    if (last > first) {
      double perSecond = (to - from) / (last - first);
      for (double mark : roundTimes(first, last).toArray()) {
        double t = from + (mark - first) * perSecond;
        // Daylight saving and unequal months make the clock uneven.
        t += (mark - format.localSeconds(t)) * perSecond;
        double step = grid.time(Math.round(grid.position(t)));
        if (step >= from && step <= to) {
          ticks.put(step, format.write(step));
        }
      }
    }
    return ticks.size() > 1 ? ticks : Map.of(from, format.write(from), to, format.write(to));
  }

  private static DoubleStream roundTimes(double first, double last) {
    double least = (last - first) / MOST;
    for (double spacing : SECONDS) {
      if (spacing >= least) {
        return LongStream.rangeClosed(
                (long) Math.ceil(first / spacing), (long) Math.floor(last / spacing))
            .mapToDouble(k -> k * spacing);
      }
    }
    long months = LongStream.of(MONTHS).filter(n -> n * MONTH >= least).findFirst().orElseThrow();
    return LongStream.rangeClosed(month(first), month(last))
        .filter(month -> month % months == 0)
        .mapToDouble(month -> LocalDate.of(0, 1, 1).plusMonths(month).toEpochDay() * DAY)
        .filter(mark -> mark >= first);
  }

  /** Returns the number of months since the start of the year 0. */
  private static long month(double seconds) {
    LocalDate date = LocalDate.ofEpochDay((long) Math.floor(seconds / DAY));
    return 12L * date.getYear() + date.getMonthValue() - 1;
  }
}
