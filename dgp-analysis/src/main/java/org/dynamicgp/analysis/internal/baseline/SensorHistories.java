package org.dynamicgp.analysis.internal.baseline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Frame;
import org.jspecify.annotations.Nullable;

/** Predicts each sensor from its own earlier readings. */
public final class SensorHistories {
  private final double[] periods;
  private final Map<SensorIdentity, History> histories = new HashMap<>();
  private int limit;

  /** The histories of the latest frame, in its order. A fixed network then needs no search. */
  private @Nullable History[] inOrder = {};

  /** The time of the first frame, from which the cycles' phases count. */
  private double origin = Double.NaN;

  private static final class History {
    final Sensor sensor;
    final Climate climate;
    double latest;

    History(Sensor sensor, double[] periods) {
      this.sensor = sensor;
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
    List<Reading> readings = Reading.present(frame.readings());
    @Nullable History[] found = new History[readings.size()];
    for (int i = 0; i < found.length; i++) {
      Reading reading = readings.get(i);
      History history = find(i, reading.sensor());
      if (history == null && histories.size() < limit) {
        history = new History(reading.sensor(), periods);
        histories.put(new SensorIdentity(reading.sensor()), history);
      }
      found[i] = history;
      if (history != null) {
        history.latest = reading.value();
        history.climate.add(frame.time(), terms, reading.value());
      }
    }
    inOrder = found;
  }

  /** Returns the history of the sensor that has an index in its frame, if there is one. */
  @SuppressWarnings("ReferenceEquality")
  private @Nullable History find(int index, Sensor sensor) {
    History likely = index < inOrder.length ? inOrder[index] : null;
    return likely != null && likely.sensor == sensor
        ? likely
        : histories.get(new SensorIdentity(sensor));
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
      History history = find(i, readings.get(i).sensor());
      predicted[i] = history == null ? Double.NaN : rule.applyAsDouble(history);
    }
    return predicted;
  }
}
