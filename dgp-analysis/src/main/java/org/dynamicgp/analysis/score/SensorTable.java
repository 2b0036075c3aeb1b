package org.dynamicgp.analysis.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dynamicgp.analysis.internal.baseline.SensorIdentity;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;

/** The errors of each sensor. It gives up if new sensors keep coming, so its memory is bounded. */
final class SensorTable {
  private final Map<SensorIdentity, ErrorSums> sums = new HashMap<>();
  private int limit;
  private boolean overflowed;

  /** Makes room for a frame. */
  void expect(int frameSize) {
    limit = Math.max(limit, SensorIdentity.limit(frameSize));
    if (overflowed || sums.size() > limit) {
      overflowed = true;
      sums.clear();
    }
  }

  ErrorSums of(SensorIdentity sensor) {
    return overflowed ? new ErrorSums() : sums.computeIfAbsent(sensor, unused -> new ErrorSums());
  }

  /** Adds the table of another fold, whose sensors have a limit of their own. */
  void add(SensorTable other) {
    overflowed |= other.overflowed;
    other.sums.forEach((sensor, errors) -> of(sensor).add(errors));
  }

  /** Returns each sensor's score, given the names of the model's components. */
  List<SensorScore> scores(List<String> components) {
    if (overflowed) {
      return List.of();
    }
    Set<String> taken = new HashSet<>();
    List<SensorScore> scores = new ArrayList<>();
    List<SensorIdentity> sensors = new ArrayList<>(sums.keySet());
    sensors.sort(
        Comparator.comparing(
            SensorIdentity::sensor,
            Folds.ORDER
                .thenComparingInt(Sensor::component)
                .thenComparing(Sensor::lower, Arrays::compare)));
    for (SensorIdentity sensor : sensors) {
      String plain = label(sensor.sensor(), components);
      String label = plain;
      for (int copy = 2; !taken.add(label); copy++) {
        label = plain + " #" + copy;
      }
      scores.add(new SensorScore(label, sensor.sensor(), of(sensor).score(), of(sensor).bias()));
    }
    return scores;
  }

  private static String label(Sensor sensor, List<String> components) {
    String place =
        Arrays.equals(sensor.lower(), sensor.upper())
            ? Text.point(sensor.position())
            : Text.point(sensor.lower()) + " to " + Text.point(sensor.upper());
    return (sensor.name().isEmpty() ? place : sensor.name())
        + (components.size() > 1 ? " " + components.get(sensor.component()) : "");
  }
}
