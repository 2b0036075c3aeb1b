package org.dynamicgp.analysis.score;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A score, with its parts by sensor and the plain methods to compare it with.
 *
 * <p>Users need it to read a {@link DetailedEvaluation}.
 *
 * @param bySensor in order of name, or else of position. It is empty if there are over 20,000
 *     sensors and most are missing at any one time, as when they move and have no names.
 * @param baselines the plain methods that can predict at least half of the readings
 */
public record DetailedScore(
    Score overall, List<SensorScore> bySensor, List<BaselineScore> baselines) {
  /** Copies the lists. */
  public DetailedScore {
    bySensor = List.copyOf(bySensor);
    baselines = List.copyOf(baselines);
  }

  /** Returns the score of a plain method, if it applies. */
  public Optional<BaselineScore> baseline(PlainMethod method) {
    return baselines.stream().filter(each -> each.method() == method).findFirst();
  }

  /** Returns the sensors with the largest RMSE, the worst first. */
  public List<SensorScore> worst(int count) {
    return bySensor.stream()
        .sorted(
            Comparator.comparingDouble(
                each -> -each.score().rmse().orElse(Double.POSITIVE_INFINITY)))
        .limit(count)
        .toList();
  }
}
