package org.dynamicgp.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;
import org.jspecify.annotations.Nullable;

/**
 * Compares readings with their predictions. One fault sets off several checks, so this reports the
 * likely cause and leaves out its consequences.
 */
public final class ReadingChecks {
  /** A reading that is this many times too far spoils the statistics of the whole run. */
  private static final double GROSS = 4;

  /** An error of this many deviations is compared with what the basis misses at its place. */
  private static final double SUSPECT = 3;

  /** Linearising, or a basis that is too small, accounts for errors of up to so many deviations. */
  private static final double BEYOND_AN_APPROXIMATION = 8;

  private final boolean approximate;
  private final Supplier<Optional<Warning>> inflow;
  private final MissedByBasis missed;
  private boolean atStart;
  private final PriorLevel level;
  private final VaguePrior vagueness;
  private final SensorChecks sensors;
  private final FarReadings farReadings;

  private final boolean fromPrior;

  /** Null if the dynamics are linear, as their filter cannot diverge. */
  private final @Nullable LostTrack track;

  /**
   * Prepares for a run, whose first predictions come from the prior unless it is resumed.
   *
   * @param start the time that the prior describes
   */
  public ReadingChecks(Estimator estimator, double start, boolean fromPrior) {
    level = new PriorLevel(estimator.model());
    Transform transform = estimator.model().transform();
    farReadings = new FarReadings(transform);
    sensors = new SensorChecks(estimator);
    vagueness = new VaguePrior(transform, () -> EstimatorChecks.hasSingularPrior(estimator));
    missed = new MissedByBasis(estimator);
    inflow = () -> OpenInflow.warning(estimator, sensors.records());
    this.fromPrior = fromPrior;
    atStart = fromPrior;
    track =
        estimator.model().dynamics().nonlinearEquation().isPresent() ? new LostTrack(start) : null;
    approximate = track != null || includes(estimator.diagnostics(), Warning.Kind.SMALL_BASIS);
  }

  private static boolean includes(List<Warning> warnings, Warning.Kind... kinds) {
    return warnings.stream().map(Warning::kind).anyMatch(Set.of(kinds)::contains);
  }

  /**
   * Takes the next frame.
   *
   * @param used those of its readings that the filter uses
   * @param predicted gives the estimate that made the predictions
   */
  public void add(PredictedFrame all, PredictedFrame used, Supplier<Posterior> predicted) {
    if (fromPrior) {
      level.add(all, predicted);
      vagueness.add(all);
    }
    boolean placeholders = false;
    for (int i = 0; i < used.size(); i++) {
      placeholders |= isPlaceholder(used, i);
    }
    add(
        placeholders
            ? used.select(
                IntStream.range(0, used.size()).filter(i -> !isPlaceholder(used, i)).toArray())
            : used);
  }

  /** A reading whose own sd makes it all but meaningless is not meant to follow the model. */
  private static boolean isPlaceholder(PredictedFrame frame, int i) {
    return frame.readings().get(i).sd().isPresent()
        && frame.independentVariance(i) > (1 - 1e-6) * frame.sd(i) * frame.sd(i);
  }

  private void add(PredictedFrame used) {
    double[] errors = new double[used.size()];
    for (int i = 0; i < errors.length; i++) {
      errors[i] = used.standardisedError(i);
      if (Math.abs(errors[i]) > SUSPECT && used.sd(i) > 0) {
        errors[i] /=
            Math.sqrt(
                1
                    + missed.variance(used.readings().get(i).sensor(), atStart)
                        / (used.sd(i) * used.sd(i)));
      }
    }
    atStart = false;
    farReadings.add(used, errors, sensors.add(used));
    if (track != null) {
      track.add(used, errors);
    }
  }

  /**
   * Returns the warnings about the readings so far.
   *
   * @param explained whether a fault of the model is known that puts the predictions off
   */
  public List<Warning> warnings(boolean explained) {
    List<Warning> faults = faults(explained);
    Optional<Warning> lost = track == null ? Optional.empty() : track.warning();
    if (track == null || lost.isEmpty() || explained) {
      return faults;
    }
    boolean hasOtherCause =
        level.warning().isPresent()
            || sensors.stuck(Set.of()).isPresent()
            || (track.followsAGlitch()
                && includes(faults, Warning.Kind.OUTLIER, Warning.Kind.FAULTY_SENSOR))
            || (track.restsOnOneSensor() && includes(faults, Warning.Kind.FAULTY_SENSOR));
    // Without the lost filter's far readings and sensors that seem off, only codes are left.
    return hasOtherCause ? faults : Stream.concat(lost.stream(), faults(true).stream()).toList();
  }

  /** Returns the warnings that a linear model would get too. */
  private List<Warning> faults(boolean explained) {
    List<Warning> warnings = new ArrayList<>();
    ErrorSpread spread = farReadings.spread();
    List<FarReading> far =
        farReadings.reportable().stream()
            .filter(
                each ->
                    !approximate
                        || each.isMissingCode()
                        || Math.abs(each.error) > BEYOND_AN_APPROXIMATION)
            .toList();
    Set<SensorRecord> named = sensorsOf(far.stream().filter(FarReading::isMissingCode).toList());

    // A cause that is found here accounts for the errors at all sensors.
    Optional<SensorChecks.Finding> stuck = sensors.stuck(named);
    stuck.ifPresent(finding -> warnings.add(finding.warning()));
    Optional<Warning> cause = explained ? Optional.empty() : level.warning().or(inflow);
    cause.ifPresent(warnings::add);
    boolean known = explained || cause.isPresent() || stuck.isPresent();
    if (!known) {
      cause = far.stream().findFirst().filter(FarReading::lasts).map(ReadingChecks::shift);
      cause.ifPresent(warnings::add);
      known = cause.isPresent();
    }

    Optional<SensorChecks.Finding> off =
        known ? Optional.empty() : sensors.off(named, farReadings.allAreWild());
    Set<SensorRecord> faulty =
        stuck.or(() -> off).map(SensorChecks.Finding::sensors).orElse(Set.of());
    boolean allAreOff = explained || cause.isPresent();
    // A faulty sensor also puts its neighbours' predictions off, but by less than its own.
    double least =
        faulty.isEmpty()
            ? 0
            : far.stream()
                .filter(each -> faulty.contains(each.sensor))
                .mapToDouble(each -> each.excess)
                .reduce(stuck.isPresent() ? 2 : 0, Math::max);
    List<FarReading> single =
        far.stream()
            .filter(
                each ->
                    each.isMissingCode()
                        || !(allAreOff || faulty.contains(each.sensor) || each.excess < least))
            .toList();
    if (!single.isEmpty()) {
      warnings.add(outliers(single, known || off.isPresent() ? 0 : farReadings.countOthers()));
    }
    if (!known && (single.isEmpty() || single.get(0).excess < GROSS * spread.scale())) {
      off.ifPresent(finding -> warnings.add(finding.warning()));
      if (faulty.size() != 1) {
        spread.warning().ifPresent(warnings::add);
      }
    }
    if (warnings.isEmpty() && !explained) {
      farReadings.lastingDisturbance().ifPresent(warnings::add);
    }
    vagueness.warning().ifPresent(warnings::add);
    return warnings;
  }

  private static Set<SensorRecord> sensorsOf(List<FarReading> readings) {
    return readings.stream().map(each -> each.sensor).collect(Collectors.toSet());
  }

  /** Describes a far reading whose sensor stayed at the new level. */
  private static Warning shift(FarReading worst) {
    String fact =
        worst + ", and that sensor stays near the new level for " + worst.near + " readings";
    return worst.shared
        ? Warning.Kind.LEVEL.with(
            fact
                + ". Most others jump at the same time. Check whether the unit changes there."
                + " If the field really jumps, add the input that causes it, or raise the"
                + " disturbance")
        : Warning.Kind.FAULTY_SENSOR.with(
            fact
                + ". Check its unit, calibration and position, or leave it out. If the field"
                + " really jumps there, add the input that causes it, or raise the"
                + " disturbance");
  }

  private static Warning outliers(List<FarReading> far, long others) {
    FarReading worst = far.get(0);
    String value = Text.number(worst.reading.value());
    String remedy =
        worst.isMissingCode() || worst.equal > 1
            ? "It looks like a code for a missing value, so give --missing "
                + value
                + "; --reject 5 skips any such reading"
            : "If it is a glitch or has another unit, --reject 5 skips such readings; if it is a"
                + " code for a missing value, give that to --missing";
    long count = others + far.stream().mapToLong(each -> each.equal).sum();
    return Warning.Kind.OUTLIER.with(
        worst
            + (count > 1 ? " (" + count + " readings are that far off)" : "")
            + ", and pulls the estimate with it. "
            + remedy);
  }
}
