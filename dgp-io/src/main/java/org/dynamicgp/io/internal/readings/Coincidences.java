package org.dynamicgp.io.internal.readings;

import java.util.HashMap;
import java.util.Map;

/**
 * Judges whether rounding explains how often two readings of one sensor and time are equal.
 *
 * <p>Rounded replicates also differ now and then, and the smallest difference shows the step of the
 * rounding. The share of the differences that are one step is about twice the chance of equality
 * when the noise spans many steps, and tends to 1 with that chance when the noise is small. It
 * serves as a generous estimate of the chance, for each sensor. Where no readings differ, it is 0.
 */
final class Coincidences {
  /** Chance explains the equal pairs unless it gives so many less often than this. */
  private static final double LEVEL = 1e-3;

  /** The sensors beyond these share one tally. */
  private static final int MOST_SENSORS = 1000;

  private final Tally all = new Tally();
  private final Map<Long, Tally> bySensor = new HashMap<>();

  void addEqual(long sensor) {
    all.equal++;
    tally(sensor).equal++;
  }

  void addUnequal(long sensor, double first, double second) {
    double difference = Math.abs(first - second);
    // Rows can also differ in an sd alone, or in values whose sums agree.
    if (difference > 1e-13 * Math.abs(first)) {
      all.addDifference(difference);
      tally(sensor).addDifference(difference);
    }
  }

  private Tally tally(long sensor) {
    boolean own = bySensor.size() < MOST_SENSORS || bySensor.containsKey(sensor);
    return bySensor.computeIfAbsent(own ? sensor : 0, unused -> new Tally());
  }

  boolean areChance() {
    double pooled = all.unequal == 0 ? 0 : all.chance(0.5);
    double expected = 0;
    for (Tally tally : bySensor.values()) {
      expected += (tally.equal + tally.unequal) * tally.chance(pooled);
    }
    double equal = (double) all.equal;
    double unequal = (double) all.unequal;
    // This is Chernoff's bound on the tail of a sum of Bernoulli trials.
    return equal <= expected
        || (unequal > 0
            && equal * Math.log(equal / expected)
                    + unequal * Math.log(unequal / (equal + unequal - expected))
                < -Math.log(LEVEL));
  }

  private static final class Tally {
    long equal;
    long unequal;
    private double step = Double.POSITIVE_INFINITY;
    private long oneStep;

    void addDifference(double difference) {
      unequal++;
      if (1.5 * difference < step) {
        step = difference;
        oneStep = 0;
      }
      oneStep += difference < 1.5 * step ? 1 : 0;
    }

    /** The smallest difference is one step by definition, so a prior chance takes its place. */
    double chance(double prior) {
      return unequal == 0 ? prior : (oneStep - 1 + prior) / unequal;
    }
  }
}
