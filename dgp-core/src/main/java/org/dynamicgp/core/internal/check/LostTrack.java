package org.dynamicgp.core.internal.check;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds a stretch of frames in which an extended filter has diverged. This is Page's cumulative sum
 * test: it adds up the log of the odds that the errors are twice as large as predicted, and starts
 * again whenever the sum falls to zero.
 */
final class LostTrack {
  /** The ratio of the variances of a lost filter's errors and of a sound one's. */
  private static final double INFLATION = 4;

  /** Errors under a linearised model have heavy tails, so this is more than other checks need. */
  private static final double EVIDENCE = 1.5 * Chance.EVIDENCE;

  /** The filter gets over a glitch in fewer frames than this. */
  private static final int FEWEST_FRAMES = 5;

  /** A reading within this many deviations of its prediction shows what values the field has. */
  private static final double NEAR = 3;

  /** Moving sensors are new at each time, so there must be a limit. */
  private static final int MOST_SENSORS = 10_000;

  /** The frames from the last zero of the sum up to its peak. */
  private record Stretch(
      double from, double to, int badFrames, long readings, double squares, double evidence) {
    static Stretch at(double time) {
      return new Stretch(time, time, 0, 0, 0, 0);
    }

    Stretch then(double time, double[] errors) {
      double sum = 0;
      double moreSquares = 0;
      for (double error : errors) {
        sum += logOdds(error);
        moreSquares += error * error;
      }
      return new Stretch(
          from,
          time,
          badFrames + (sum > 0 ? 1 : 0),
          readings + errors.length,
          squares + moreSquares,
          evidence + sum);
    }

    boolean isLost() {
      return evidence > EVIDENCE && badFrames >= FEWEST_FRAMES;
    }
  }

  /** One rise and fall of the sum. */
  private static final class Excursion {
    Stretch all;
    Stretch toPeak;

    /** The furthest reading until the evidence was enough. */
    Reading furthest;

    double furthestError;
    boolean beganWithGlitch;
    final Map<Sensor, Double> evidenceBySensor = new HashMap<>();

    Excursion(PredictedFrame first) {
      all = Stretch.at(first.time());
      toPeak = all;
      furthest = first.readings().get(0);
    }
  }

  private final double start;
  private @Nullable Excursion present;

  /** The strongest of the excursions that have ended, and the number of those that were lost. */
  private @Nullable Excursion past;

  private int recoveries;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  /** Takes the time that the prior describes. */
  LostTrack(double start) {
    this.start = start;
  }

  /** Takes a frame, with its errors in deviations. */
  void add(PredictedFrame frame, double[] errors) {
    if (errors.length == 0) {
      return;
    }
    Excursion now = present == null ? new Excursion(frame) : present;
    for (int i = 0; i < errors.length; i++) {
      if (now.evidenceBySensor.size() < MOST_SENSORS) {
        now.evidenceBySensor.merge(frame.sensors().get(i), logOdds(errors[i]), Double::sum);
      }
      if (Math.abs(errors[i]) < NEAR) {
        lowest = Math.min(lowest, frame.readings().get(i).value());
        highest = Math.max(highest, frame.readings().get(i).value());
      }
    }
    for (int i = 0; i < errors.length && now.toPeak.evidence <= EVIDENCE; i++) {
      if (Math.abs(errors[i]) > now.furthestError) {
        now.furthestError = Math.abs(errors[i]);
        now.furthest = frame.readings().get(i);
        now.beganWithGlitch = now.furthestError > NEAR && isGlitch(now.furthest.value());
      }
    }
    now.all = now.all.then(frame.time(), errors);
    if (now.all.evidence > now.toPeak.evidence) {
      now.toPeak = now.all;
    }
    boolean ended = now.all.evidence <= Math.max(0, now.toPeak.evidence - 2 * EVIDENCE);
    if (ended && now.toPeak.isLost()) {
      recoveries++;
      past = past == null || now.toPeak.evidence > past.toPeak.evidence ? now : past;
    }
    present = ended ? null : now;
  }

  private static double logOdds(double error) {
    double clipped = Chance.clipped(error);
    return 0.5 * (clipped * clipped * (1 - 1 / INFLATION) - Math.log(INFLATION));
  }

  /** A filter that is lost misplaces the field's values, but the readings keep their range. */
  private boolean isGlitch(double value) {
    double range = highest - lowest;
    return UsualCodes.include(value)
        || (range > 0 && (value > highest + range || value < lowest - range));
  }

  /** Returns the excursion to report: one that goes on, or else the strongest. */
  private Optional<Excursion> lost() {
    return Optional.ofNullable(present != null && present.toPeak.isLost() ? present : past);
  }

  /** Returns whether the large errors began with a value that the field cannot have had. */
  boolean followsAGlitch() {
    return lost().filter(lost -> lost.beganWithGlitch).isPresent();
  }

  /** Returns whether one sensor gives more of the evidence than all others together. */
  boolean restsOnOneSensor() {
    DoubleSummaryStatistics shares =
        lost().stream()
            .flatMap(lost -> lost.evidenceBySensor.values().stream())
            .mapToDouble(evidence -> Math.max(0, evidence))
            .summaryStatistics();
    return 2 * shares.getMax() > shares.getSum();
  }

  Optional<Warning> warning() {
    return lost().map(this::describe);
  }

  @SuppressWarnings("ReferenceEquality")
  private Warning describe(Excursion lost) {
    Stretch stretch = lost.toPeak;
    int others = lost == past ? recoveries - 1 : recoveries;
    return Warning.Kind.LOST_TRACK.with(
        lost.furthest
            + " is among the first signs that the filter has lost track of the field. From the time"
            + " "
            + Text.number(stretch.from - start, 6)
            + (lost == past ? " to " + Text.number(stretch.to - start, 6) : "")
            + " after the start, its errors are about "
            + Text.number(Math.sqrt(stretch.squares / stretch.readings), 2)
            + " times as large as it expects, so the estimate and its intervals are wrong there"
            + (others > 0 ? ", and in " + Text.count(others, "other period") : "")
            + ". Raise the disturbance or fit it with the noise, read more often or in more places,"
            + " or start from a better prior mean");
  }
}
