package org.dynamicgp.analysis.score;

import java.util.OptionalDouble;

/** The sums from which a {@link Score} follows. */
final class ErrorSums {
  private long count;
  private long covered;
  private double errors;
  private double squares;
  private double crps;

  void add(double error, boolean isCovered, double itsCrps) {
    count++;
    covered += isCovered ? 1 : 0;
    errors += error;
    squares += error * error;
    crps += itsCrps;
  }

  void add(ErrorSums other) {
    count += other.count;
    covered += other.covered;
    errors += other.errors;
    squares += other.squares;
    crps += other.crps;
  }

  double bias() {
    return errors / count;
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
