package org.dynamicgp.experiments.start;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** Leaves out the readings that would spoil every statistic, and warns about them. */
final class SoundReadings {
  /** A sensor with fewer readings shows neither that it is stuck nor what is usual for it. */
  private static final int FEWEST_READINGS = 6;

  /** With fewer distinct values, as of categories, a wide gap between two means nothing. */
  private static final int FEWEST_VALUES = 8;

  /** Values are wild beyond a gap of this many times the range of all the others. */
  private static final double WILD_GAP = 5;

  /** A narrower gap will do before a value that recurs exactly, as a code does. */
  private static final double CODE_GAP = 1.5;

  private SoundReadings() {}

  static List<StepReading> of(List<StepReading> all, Consumer<Warning> warnings) {
    return withoutWildValues(withoutStuckSensors(all, warnings), warnings);
  }

  private static List<StepReading> withoutStuckSensors(
      List<StepReading> all, Consumer<Warning> warnings) {
    Map<Integer, DoubleSummaryStatistics> bySite = bySite(all);
    Map<Boolean, List<StepReading>> constant =
        all.stream()
            .collect(Collectors.partitioningBy(each -> isConstant(bySite.get(each.site()))));
    double[] varying = sortedValues(constant.getOrDefault(false, List.of()));
    if (varying.length == 0) {
      return List.of();
    }
    // Where most readings are at their lowest value, as of rain, a sensor may well stay there.
    DoublePredicate usual = value -> value == varying[0] && value == varying[varying.length / 2];
    Map<Integer, String> stuck = new LinkedHashMap<>();
    for (StepReading each : constant.getOrDefault(true, List.of())) {
      if (!usual.test(each.value())) {
        stuck.computeIfAbsent(each.site(), site -> each.sensorName());
      }
    }
    if (!stuck.isEmpty()) {
      warnings.accept(
          Warning.Kind.FAULTY_SENSOR.with(
              "the value never changes at "
                  + Names.list(stuck.values())
                  + ", so the start values leave that out; remove those readings before the fit, or"
                  + " give their value to --missing if it is a code"));
    }
    return all.stream().filter(each -> !stuck.containsKey(each.site())).toList();
  }

  private static boolean isConstant(@Nullable DoubleSummaryStatistics seen) {
    return seen != null && seen.getCount() >= FEWEST_READINGS && seen.getMin() == seen.getMax();
  }

  private static List<StepReading> withoutWildValues(
      List<StepReading> all, Consumer<Warning> warnings) {
    double[] sorted = sortedValues(all);
    double highest = highestTame(sorted);
    double lowest = -highestTame(Arrays.stream(sorted).map(value -> -value).sorted().toArray());
    Map<Integer, DoubleSummaryStatistics> bySite = bySite(all);
    // A sensor whose readings all lie far out has a level of its own, as on a summit.
    bySite
        .values()
        .removeIf(
            seen ->
                seen.getCount() < FEWEST_READINGS
                    || (seen.getMin() <= highest && seen.getMax() >= lowest));
    Map<Boolean, List<StepReading>> isWild =
        all.stream()
            .collect(
                Collectors.partitioningBy(
                    each ->
                        (each.value() < lowest || each.value() > highest)
                            && !bySite.containsKey(each.site())));
    List<Reading> wild =
        isWild.getOrDefault(true, List.of()).stream().map(StepReading::reading).toList();
    if (!wild.isEmpty()) {
      warnings.accept(
          Warning.Kind.OUTLIER.with(
              wild.get(0)
                  + " lies far outside the range of the others, "
                  + Text.number(lowest, 4)
                  + " to "
                  + Text.number(highest, 4)
                  + ". The start values leave out "
                  + Text.count(wild.size(), "such reading")
                  + ", but a fit would not; give a code to --missing, or use --reject for any other"
                  + " fault"));
    }
    return isWild.getOrDefault(false, List.of());
  }

  /** Returns the value below the first wide gap among the highest 1% of the distinct values. */
  private static double highestTame(double[] sorted) {
    double[] distinct = Arrays.stream(sorted).distinct().toArray();
    if (distinct.length < FEWEST_VALUES) {
      return Double.POSITIVE_INFINITY;
    }
    int few = Math.max(2, distinct.length / 100);
    for (int i = distinct.length - few; i < distinct.length; i++) {
      double next = distinct[i];
      double gap = (next - distinct[i - 1]) / (distinct[i - 1] - distinct[few]);
      if (gap > WILD_GAP
          || (gap > CODE_GAP && Arrays.stream(sorted).filter(value -> value == next).count() > 2)) {
        return distinct[i - 1];
      }
    }
    return distinct[distinct.length - 1];
  }

  private static double[] sortedValues(List<StepReading> readings) {
    return readings.stream().mapToDouble(StepReading::value).sorted().toArray();
  }

  private static Map<Integer, DoubleSummaryStatistics> bySite(List<StepReading> readings) {
    return readings.stream()
        .collect(
            Collectors.groupingBy(
                StepReading::site,
                LinkedHashMap::new,
                Collectors.summarizingDouble(StepReading::value)));
  }
}
