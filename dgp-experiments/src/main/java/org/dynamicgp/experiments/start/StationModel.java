package org.dynamicgp.experiments.start;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.ReadingsSurvey;

/**
 * Finds a model of a network of sensors. Its numbers come from the readings' variogram and
 * autocorrelation, and its form from the likelihood of a few candidates.
 */
final class StationModel {
  /** The gain of log-likelihood that chance does not explain. */
  private static final double SIGNIFICANT_GAIN = 6;

  /** The gain for each reading that is worth a few more numbers to fit: errors 0.4% smaller. */
  private static final double GAIN_FOR_CHEAP_PART = 0.004;

  /** The same for a part that makes every step of the filter much slower. */
  private static final double GAIN_FOR_COSTLY_PART = 0.01;

  /** A draft with the scale that suits it best, and its likelihood then. */
  private record Trial(Draft draft, double logLikelihood) {}

  private final Findings found;
  private final Series series;
  private final int readings;

  /** The text of the model file. */
  final String text;

  StationModel(ReadingsSurvey survey, Optional<String> dynamics) {
    StationRecord record = new StationRecord(survey);
    if (record.hasComponents && !List.of("wave", "beam").contains(dynamics.orElse(""))) {
      throw new InputException(
          "the readings have more than one component; give --dynamics wave or beam if they are a"
              + " position and its velocity, and otherwise start a model for each on its own");
    }
    boolean asRead = isPhysical(dynamics) || record.hasTotals;
    found = Findings.of(record, asRead ? Transform.NONE : TransformChoice.of(record));
    series = TrialReadings.of(record);
    readings = series.frames().stream().mapToInt(frame -> frame.readings().size()).sum();
    text = ModelText.of(found, choose(dynamics).draft);
  }

  private Trial choose(Optional<String> type) {
    OptionalParts parts = new OptionalParts(found);
    List<DynamicsStart> starts = DynamicsStart.of(type.orElse("identity"), found);
    // Offsets that a model lacks would pass for a field that persists, so they are chosen first.
    Draft plain = new Draft(starts.get(0), 1, 1, 1, List.of());
    Trial best =
        better(
            trial(plain),
            parts.constantOffsets().stream().map(plain::with).toList(),
            SIGNIFICANT_GAIN);
    best = better(best, starts.stream().skip(1).map(best.draft::with).toList(), 0);
    best = type.isPresent() ? best : withAnyFlow(best);
    best = refined(best);
    if (!best.draft.extras().isEmpty()) {
      // The offsets may only have made up for the first guess of the field.
      best = better(best, List.of(best.draft.withoutExtras()), -SIGNIFICANT_GAIN);
    }
    for (int j = 0; j < found.regression().coefficients.size(); j++) {
      best = extended(best, parts.drift(j), GAIN_FOR_CHEAP_PART);
    }
    return isPhysical(type)
        ? best
        : extended(best, parts.decayingOffsets(best.draft), GAIN_FOR_COSTLY_PART);
  }

  /**
   * Returns whether a type of dynamics is a law for the readings themselves, and not for any
   * function of them.
   */
  private static boolean isPhysical(Optional<String> type) {
    return type.isPresent() && !List.of("identity", "advection-diffusion").contains(type.get());
  }

  /**
   * Small patterns fade first, so the disturbance that renews them is often shorter than the field.
   */
  private Trial refined(Trial start) {
    Trial best = better(start, Stream.of(0.4, 2.0).map(start.draft::withNoiseTimes).toList(), 0);
    return better(best, List.of(best.draft.withLengthTimes(0.5)), 0);
  }

  /**
   * A flow has rougher start values than a field at rest, so it need not beat that yet. Its
   * velocity is judged against the same dynamics without one.
   */
  private Trial withAnyFlow(Trial resting) {
    Optional<Trial> flowing =
        best(
            DynamicsStart.of("advection-diffusion", found).stream()
                .map(resting.draft::with)
                .toList());
    Optional<Trial> calm =
        flowing.flatMap(flow -> attempt(flow.draft.with(flow.draft.dynamics().withoutVelocity())));
    if (calm.isEmpty()) {
      return resting;
    }
    double height = flowing.orElseThrow().logLikelihood;
    if (height > calm.get().logLikelihood + margin(GAIN_FOR_CHEAP_PART)
        && height > resting.logLikelihood - margin(GAIN_FOR_COSTLY_PART)) {
      return flowing.orElseThrow();
    }
    return calm.filter(
            trial -> trial.logLikelihood > resting.logLikelihood + margin(GAIN_FOR_COSTLY_PART))
        .orElse(resting);
  }

  private double margin(double each) {
    return Math.max(SIGNIFICANT_GAIN, each * readings);
  }

  /** Returns what the user should know about the readings. */
  List<Warning> warnings() {
    return List.copyOf(found.record().warnings);
  }

  private Trial extended(Trial best, List<Draft.Extra> alternatives, double gainEach) {
    return better(best, alternatives.stream().map(best.draft::with).toList(), margin(gainEach));
  }

  private Trial better(Trial best, List<Draft> rivals, double margin) {
    return best(rivals)
        .filter(trial -> trial.logLikelihood > best.logLikelihood + margin)
        .orElse(best);
  }

  private Optional<Trial> best(List<Draft> drafts) {
    return drafts.parallelStream()
        .flatMap(draft -> attempt(draft).stream())
        .max(Comparator.comparingDouble(Trial::logLikelihood));
  }

  private Optional<Trial> attempt(Draft draft) {
    try {
      return Optional.of(trial(draft));
    } catch (InputException e) {
      // A candidate that cannot follow the readings has lost.
      return Optional.empty();
    }
  }

  /**
   * Scores a draft with all its variances times the factor that suits it best, as a fit would find.
   */
  private Trial trial(Draft draft) {
    Trial first = run(draft);
    // A draft's scale leaves out its prior, signals and offsets, so a large change of it needs a
    // new run.
    double factor = first.draft.scale() / draft.scale();
    return factor > 0.5 && factor < 2 ? first : run(first.draft);
  }

  private Trial run(Draft draft) {
    ModelFile file = ModelFile.parse(ModelText.of(found, draft), "the starting model");
    PredictionErrors errors = new PredictionErrors();
    series.filter(file.method().start(file.model(), errors::add));
    double factor = errors.squares / errors.count;
    return new Trial(
        draft.times(factor), -0.5 * (errors.logVariances + errors.count * Math.log(factor)));
  }

  /** The sums over a run that its likelihood needs. */
  private static final class PredictionErrors {
    double count;
    double squares;
    double logVariances;

    void add(double standardised, double variance, double readings) {
      count += readings;
      squares += standardised * standardised;
      logVariances += readings * Math.log(variance);
    }
  }
}
