package org.dynamicgp.analysis.score;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.apache.commons.numbers.gamma.Erf;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.series.Frame;

/** Sums up predictions as they are made. */
final class Scorer {

  /** An exact reading of a certain value is covered if it differs by no more than round-off. */
  private static final double ROUND_OFF = 1e-12;

  private final ProjectedModel model;
  private final Consumer<Prediction> listener;
  private List<Sensor> sensors = List.of();
  private Probe probe;
  private long count;
  private long covered;
  private double squares;
  private double crps;

  Scorer(ProjectedModel model, Consumer<Prediction> listener) {
    this.model = model;
    this.listener = listener;
    probe = new Probe(model.model(), model.basis(), sensors);
  }

  void add(Frame frame, Posterior posterior) {
    List<Reading> readings =
        frame.readings().stream().filter(r -> !Double.isNaN(r.value())).toList();
    List<Sensor> now = readings.stream().map(Reading::sensor).toList();
    if (!now.equals(sensors)) {
      sensors = now;
      probe = new Probe(model.model(), model.basis(), sensors);
    }
    double[] means = ((Estimate) posterior).means(probe);
    double[] variances = ((Estimate) posterior).variances(probe);
    for (int i = 0; i < means.length; i++) {
      Reading reading = readings.get(i);
      add(
          new Prediction(
              frame.time(), reading, means[i], Math.sqrt(variances[i] + noise(reading))));
    }
  }

  private double noise(Reading reading) {
    if (reading.sd().isPresent()) {
      return reading.sd().getAsDouble() * reading.sd().getAsDouble();
    }
    Noise noise = model.model().noise();
    return noise instanceof Noise.White white
        ? white.variance()
        : noise.covariance(List.of(reading.sensor().position())).get(0);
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
