package org.dynamicgp.analysis.score;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.analysis.internal.baseline.PlainPredictor;
import org.dynamicgp.analysis.internal.baseline.SensorIdentity;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Transform;
import org.jspecify.annotations.Nullable;

/** Sums up predictions as they are made, in the unit of the readings. */
final class Scorer {

  /** An exact reading of a certain value is covered if it differs by no more than round-off. */
  private static final double ROUND_OFF = 1e-12;

  private final Model model;
  private final Transform transform;
  private final double first;
  private final double stretchLength;
  private final ErrorSums all = new ErrorSums();
  private final @Nullable SensorTable bySensor;
  private final Map<PlainMethod, PairedErrors> comparisons = new EnumMap<>(PlainMethod.class);

  /**
   * Prepares for readings between two times that are predicted some steps ahead, and keeps each
   * sensor's errors if detailed.
   */
  Scorer(Model model, double first, double last, int steps, boolean detailed) {
    this.model = model;
    this.first = first;
    // Forecasts that overlap share their errors, so a stretch holds several overlaps.
    stretchLength =
        Math.max(
            (last - first) / PairedErrors.STRETCHES, model.dt() * Math.max(0.5, 4.0 * (steps - 1)));
    transform = model.transform();
    bySensor = detailed ? new SensorTable() : null;
  }

  /** Returns what a frame predicts for one of its readings, in the unit of that reading. */
  static Prediction prediction(PredictedFrame frame, int i, Transform transform) {
    return new Prediction(
        frame.time(),
        frame.readings().get(i),
        transform.mean(frame.mean(i), frame.sd(i)),
        transform.sd(frame.mean(i), frame.sd(i)));
  }

  /** Scores a frame, and what some plain methods predict for it. */
  void add(PredictedFrame frame, Map<PlainMethod, PlainPredictor> rivals) {
    Prediction[] predictions = new Prediction[frame.size()];
    SensorIdentity[] sensors = new SensorIdentity[frame.size()];
    if (bySensor != null) {
      bySensor.expect(frame.size());
    }
    for (int i = 0; i < frame.size(); i++) {
      predictions[i] = prediction(frame, i, transform);
      sensors[i] = new SensorIdentity(predictions[i].reading().sensor());
      double value = predictions[i].reading().value();
      boolean covered = covers(value, frame.mean(i), frame.sd(i));
      double crps = Crps.of(transform, value, frame.mean(i), frame.sd(i));
      all.add(predictions[i].error(), covered, crps);
      if (bySensor != null) {
        bySensor.of(sensors[i]).add(predictions[i].error(), covered, crps);
      }
    }
    int stretch = stretch(frame.time());
    rivals.forEach(
        (method, rival) -> {
          PairedErrors pair = comparisons.computeIfAbsent(method, PairedErrors::new);
          double[] plain = rival.predict(frame.time(), frame.readings());
          for (int i = 0; i < plain.length; i++) {
            if (!Double.isNaN(plain[i])) {
              pair.add(stretch, sensors[i], predictions[i], plain[i]);
            }
          }
        });
  }

  /** Adds what another has scored of other sensors, between the same times. */
  void add(Scorer other) {
    all.add(other.all);
    if (bySensor != null && other.bySensor != null) {
      bySensor.add(other.bySensor);
    }
    other.comparisons.forEach(
        (method, pair) -> comparisons.computeIfAbsent(method, PairedErrors::new).add(pair));
  }

  private int stretch(double time) {

    return (int) Math.max(0, Math.min(PairedErrors.STRETCHES - 1, (time - first) / stretchLength));
  }

  private boolean covers(double value, double mean, double sd) {
    double scaled = transform.apply(value);
    double reach = Z95 * sd + ROUND_OFF * Math.abs(mean);
    // Under a square root, all of the interval that lies below zero stands for the lowest reading.
    boolean lowest = transform.type() == Transform.Type.SQRT && scaled == 0 && mean < 0;
    return lowest || Math.abs(scaled - mean) <= reach;
  }

  DetailedScore score() {
    Score overall = all.score();
    return new DetailedScore(
        overall,
        bySensor == null ? List.of() : bySensor.scores(model.components()),
        comparisons.values().stream()
            .flatMap(pair -> pair.score(overall.readings()).stream())
            .toList());
  }
}
