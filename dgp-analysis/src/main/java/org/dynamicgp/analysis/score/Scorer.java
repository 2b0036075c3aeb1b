package org.dynamicgp.analysis.score;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.apache.commons.numbers.gamma.Erf;
import org.dynamicgp.core.filter.PredictedFrame;

/** Sums up predictions as they are made. */
final class Scorer {

  /** An exact reading of a certain value is covered if it differs by no more than round-off. */
  private static final double ROUND_OFF = 1e-12;

  private final Consumer<Prediction> listener;
  private long count;
  private long covered;
  private double squares;
  private double crps;

  Scorer(Consumer<Prediction> listener) {
    this.listener = listener;
  }

  void add(PredictedFrame frame) {
    for (int i = 0; i < frame.size(); i++) {
      add(new Prediction(frame.time(), frame.readings().get(i), frame.mean(i), frame.sd(i)));
    }
  }

  private void add(Prediction prediction) {
    double error = Math.abs(prediction.error());
    double sd = prediction.sd();
    count++;
    squares += error * error;
    covered += error <= Z95 * sd + ROUND_OFF * Math.abs(prediction.mean()) ? 1 : 0;
    // CRPS = σ (z (2Φ(z) − 1) + 2φ(z) − 1/√π), which tends to the absolute error as σ → 0.
    double z = sd == 0 ? Double.POSITIVE_INFINITY : error / sd;
    crps +=
        error * Erf.value(z / Math.sqrt(2))
            + sd * (Math.sqrt(2) * Math.exp(-z * z / 2) - 1) / Math.sqrt(Math.PI);
    listener.accept(prediction);
  }

  Score score() {
    return new Score(
        count,
        figure(Math.sqrt(squares / count)),
        figure((double) covered / count),
        figure(crps / count));
  }

  private static OptionalDouble figure(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
