package org.dynamicgp.core.internal.check;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.filter.TiledFilter;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Residual;
import org.jspecify.annotations.Nullable;

/** Follows each fixed sensor, and finds those that are stuck or always off. */
final class SensorChecks {
  /** Moving sensors are new at each time, so there must be a limit. */
  private static final int MOST = 10_000;

  /**
   * After so many frames in a row without a sensor that is known, all sensors are taken to move.
   */
  private static final int MOVING = 1000;

  /** If so many sensors rest at zero, it is the field that does. */
  private static final int SEVERAL = 3;

  /** A warning, and the sensors that it is about. */
  record Finding(Warning warning, Set<SensorRecord> sensors) {}

  private final Model model;

  /** Tiles take neither offsets nor a residual, so those are no remedy. */
  private final boolean tiled;

  private final Map<Sensor, SensorRecord> records = new LinkedHashMap<>();
  private @Nullable SensorSet lastSensors;
  private SensorRecord[] lastRecords = {};
  private long readings;
  private long framesOfStrangers;
  private boolean anyNegative;

  SensorChecks(Estimator estimator) {
    model = estimator.model();
    tiled = estimator instanceof TiledFilter;
  }

  /** Notes a frame's values, and returns the record of each reading's sensor. */
  @SuppressWarnings("ReferenceEquality")
  SensorRecord[] add(PredictedFrame frame) {
    if (frame.sensors() != lastSensors) {
      lastSensors = frame.sensors();
      lastRecords = new SensorRecord[frame.size()];
      framesOfStrangers++;
      Arrays.setAll(lastRecords, i -> recordOf(frame.readings().get(i)));
    } else {
      framesOfStrangers = 0;
    }
    for (int i = 0; i < lastRecords.length; i++) {
      Reading reading = frame.readings().get(i);
      // Noise that sensors share is still new at each time.
      double own = frame.independentVariance(i);
      lastRecords[i].stillness.add(
          reading,
          model.transform(),
          frame.sd(i),
          own > 0 ? own : reading.noiseVariance(model.noise()));
      anyNegative |= reading.value() < 0;
    }
    readings += lastRecords.length;
    return lastRecords;
  }

  private SensorRecord recordOf(Reading reading) {
    if (framesOfStrangers > MOVING) {
      return new SensorRecord(reading);
    }
    SensorRecord record = records.get(reading.sensor());
    if (record != null) {
      framesOfStrangers = 0;
      return record;
    }
    record = new SensorRecord(reading);
    if (records.size() < MOST) {
      records.put(reading.sensor(), record);
    }
    return record;
  }

  /** Finds the sensors, apart from some, whose readings stand still. */
  Optional<Finding> stuck(Set<SensorRecord> except) {
    boolean zeroIsFloor =
        !anyNegative
            || records.values().stream().filter(each -> each.stillness.restsAtZero()).count()
                >= SEVERAL;
    double resolution =
        records.values().stream().mapToDouble(each -> each.stillness.resolution()).min().orElse(0);
    double activity = rank(each -> each.stillness.activity(), records.size() / 2);
    Map<SensorRecord, String> found =
        find(
            except,
            each ->
                each.stillness
                    .stuck(resolution, zeroIsFloor, Chance.EVIDENCE + Math.log((double) readings))
                    .or(() -> each.stillness.quiet(activity, evidence())));
    return finding(
        Warning.Kind.FAULTY_SENSOR,
        found,
        "Leave out those readings, or mark their value with --missing");
  }

  /**
   * Finds the sensors, apart from some, that are always off.
   *
   * @param wild whether all errors are so large that they say nothing of one sensor
   */
  Optional<Finding> off(Set<SensorRecord> except, boolean wild) {
    double activity = median(each -> each.stillness.activity());
    Map<SensorRecord, String> amplified = find(except, each -> each.amplified(activity));
    if (wild || !amplified.isEmpty()) {
      return finding(Warning.Kind.FAULTY_SENSOR, amplified, "Check the unit of that sensor");
    }
    double typical = median(SensorRecord::meanSquare);
    Map<SensorRecord, String> found =
        find(except, each -> each.biased(evidence()).or(() -> each.erratic(typical, evidence())));
    long above = found.keySet().stream().filter(each -> each.meanError() > 0).count();
    boolean mostOnOneSide = 2 * Math.max(above, found.size() - above) > records.size();
    return mostOnOneSide
        ? finding(
            Warning.Kind.LEVEL,
            found,
            "The model pulls the field away from the readings. Check baseline and the readings'"
                + " unit, the boundary and the decay, or add the input that the model lacks")
        : finding(Warning.Kind.FAULTY_SENSOR, found, remedyForFault());
  }

  private String remedyForFault() {
    String check = "Check the unit, calibration and position of that sensor";
    return tiled
        ? check
        : check
            + (model.offsets().isEmpty()
                ? ", or let the key offsets estimate a steady bias"
                : ". If it is sound, the variance of offsets may be too small for it")
            + (model.residual() == Residual.MODEL
                ? ""
                : ". If the field varies on scales that the basis lacks, set residual: model");
  }

  private double evidence() {
    return Chance.EVIDENCE + Math.log(records.size());
  }

  private double median(ToDoubleFunction<SensorRecord> number) {
    return rank(number, (records.size() - 1) / 2);
  }

  private double rank(ToDoubleFunction<SensorRecord> number, int rank) {
    return records.values().stream().mapToDouble(number).sorted().skip(rank).findFirst().orElse(1);
  }

  /** Returns the description of each sensor that has one, with the largest errors first. */
  private Map<SensorRecord, String> find(
      Set<SensorRecord> except, Function<SensorRecord, Optional<String>> check) {
    Map<SensorRecord, String> found = new LinkedHashMap<>();
    records.values().stream()
        .filter(each -> !except.contains(each))
        .sorted(Comparator.comparingDouble(SensorRecord::meanSquare).reversed())
        .forEach(each -> check.apply(each).ifPresent(text -> found.put(each, text)));
    return found;
  }

  private static Optional<Finding> finding(
      Warning.Kind kind, Map<SensorRecord, String> found, String remedy) {
    String others = found.size() > 1 ? " (" + found.size() + " sensors are like this). " : ". ";
    return found.values().stream()
        .findFirst()
        .map(worst -> new Finding(kind.with(worst + others + remedy), found.keySet()));
  }

  Collection<SensorRecord> records() {
    return records.values();
  }
}
