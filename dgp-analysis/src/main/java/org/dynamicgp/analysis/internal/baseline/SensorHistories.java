package org.dynamicgp.analysis.internal.baseline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;

/** Predicts each sensor from its own earlier readings. */
public final class SensorHistories {
  private final double[] periods;
  private final Map<SensorIdentity, History> histories = new HashMap<>();
  private int limit;

  /** The time of the first frame, from which the cycles' phases count. */
  private double origin = Double.NaN;

  private static final class History {
    final Climate climate;
    double latest;

    History(double[] periods) {
      climate = new Climate(periods);
    }
  }

  /** Takes the periods of the climate's cycles, the shortest first. */
  public SensorHistories(double[] periods) {
    this.periods = periods.clone();
  }

  /** Takes the next frame. */
  public void learn(Frame frame) {
    origin = Double.isNaN(origin) ? frame.time() : origin;
    limit = Math.max(limit, SensorIdentity.limit(frame.readings().size()));
    double[] terms = Climate.terms(periods, frame.time() - origin);
    for (Reading reading : Reading.present(frame.readings())) {
      History history =
          histories.computeIfAbsent(
              new SensorIdentity(reading.sensor()),
              unused -> histories.size() < limit ? new History(periods) : null);
      if (history != null) {
        history.latest = reading.value();
        history.climate.add(frame.time(), terms, reading.value());
      }
    }
  }

  /** Predicts each sensor's latest reading. */
  public PlainPredictor persistence() {
    return (time, readings) -> predict(readings, history -> history.latest);
  }

  /** Predicts each sensor's usual value at that point of the cycles. */
  public PlainPredictor climatology() {
    return (time, readings) -> {
      double[] terms = Climate.terms(periods, time - origin);
      return predict(readings, history -> history.climate.at(terms));
    };
  }

  private double[] predict(List<Reading> readings, ToDoubleFunction<History> rule) {
    double[] predicted = new double[readings.size()];
    for (int i = 0; i < predicted.length; i++) {
      History history = histories.get(new SensorIdentity(readings.get(i).sensor()));
      predicted[i] = history == null ? Double.NaN : rule.applyAsDouble(history);
    }
    return predicted;
  }
}
