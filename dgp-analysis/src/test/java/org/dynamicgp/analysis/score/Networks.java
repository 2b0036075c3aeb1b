package org.dynamicgp.analysis.score;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;

/** A model with one coefficient, and readings for it. */
final class Networks {
  static final Box LINE = Domain.interval(0, 1);

  private Networks() {}

  /** Starts a random walk that is the same everywhere, with these three variances. */
  static Model.Builder walk(double prior, double step, double noise) {
    return Model.on(LINE)
        .priorCovariance((Covariance) (x, y) -> prior)
        .disturbance((Covariance) (x, y) -> step)
        .noise(Noise.white(noise));
  }

  static Evaluation.Builder evaluate(Model.Builder model, Series series) {
    return Evaluation.on(model.build().project(BasisType.BINS.on(LINE, 1)), series);
  }

  static Evaluation.Builder evaluate(Model.Builder model, List<Frame> frames) {
    return evaluate(model, Series.of(0, frames));
  }

  /** Returns the readings of evenly spaced sensors, given a function of the step and position. */
  static List<Frame> frames(int steps, int sensors, DoubleBinaryOperator value) {
    List<Frame> frames = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      List<Reading> readings = new ArrayList<>();
      for (double x : LINE.axis(0).centres(sensors)) {
        readings.add(Sensor.at(x).reads(value.applyAsDouble(step, x)));
      }
      frames.add(new Frame(step, readings));
    }
    return frames;
  }
}
