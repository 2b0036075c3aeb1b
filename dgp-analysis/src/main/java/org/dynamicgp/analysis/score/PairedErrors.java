package org.dynamicgp.analysis.score;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.baseline.SensorIdentity;

/**
 * Compares the model with one plain method on the readings that both predict.
 *
 * <p>Let z be the model's error and d the plain prediction less the model's, both in the model's
 * sds. The plain method uses nothing that the model lacks, so under a true model z is independent
 * of d, and Σ d z has the mean 0. A loss counts only if that sum is too large for chance. Dividing
 * by the sds keeps the first steps under a vague prior from deciding the matter.
 */
final class PairedErrors {
  /** Errors may be correlated in any way within each of this many stretches of time. */
  static final int STRETCHES = 48;

  /** A sum is beyond chance at this many standard deviations, which allows for several tests. */
  private static final double BEYOND_CHANCE = 3.2;

  /** A smaller ratio of the RMSEs is a tie. */
  private static final double TIE = 1.005;

  private final PlainMethod method;
  private long count;

  private double modelSquares;

  /** The plain method's squared errors in each stretch. */
  private final double[] plainSquares = new double[STRETCHES];

  /** Σ z² − Σ (z − d)². */
  private double standardisedLoss;

  /** Σ d z of each stretch. */
  private final double[] products = new double[STRETCHES];

  /** Σ |d| of each stretch, which is the largest sd that a true model allows its Σ d z. */
  private final double[] bounds = new double[STRETCHES];

  /** The count, Σ z and Σ d of each held-out sensor, whose error may last for the whole record. */
  private final Map<SensorIdentity, double[]> lasting = new HashMap<>();

  PairedErrors(PlainMethod method) {
    this.method = method;
  }

  void add(int stretch, SensorIdentity sensor, Prediction model, double plain) {
    double value = model.reading().value();
    count++;
    plainSquares[stretch] += (value - plain) * (value - plain);
    modelSquares += model.error() * model.error();
    // A certain prediction counts as having the deviation of round-off.
    double sd = Math.max(model.sd(), 1e-10 * Math.max(Math.abs(value), Math.abs(model.mean())));
    double z = model.error() / sd;
    double d = (plain - model.mean()) / sd;
    if (!Double.isFinite(d * z)) {
      return;
    }
    standardisedLoss += d * (2 * z - d);
    products[stretch] += d * z;
    bounds[stretch] += Math.abs(d);
    if (method.isSpatial()
        && (lasting.size() < SensorIdentity.limit(0) || lasting.containsKey(sensor))) {
      double[] sums = lasting.computeIfAbsent(sensor, unused -> new double[3]);
      sums[0]++;
      sums[1] += z;
      sums[2] += d;
    }
  }

  /** Adds the errors of other sensors. */
  void add(PairedErrors other) {
    count += other.count;
    Arrays.setAll(plainSquares, i -> plainSquares[i] + other.plainSquares[i]);
    modelSquares += other.modelSquares;
    standardisedLoss += other.standardisedLoss;
    Arrays.setAll(products, i -> products[i] + other.products[i]);
    Arrays.setAll(bounds, i -> bounds[i] + other.bounds[i]);
    lasting.putAll(other.lasting);
  }

  /** Returns the result, if the method has predicted at least half of this many readings. */
  Optional<BaselineScore> score(long scored) {
    double plain = Math.sqrt(Arrays.stream(plainSquares).sum() / count);
    double model = Math.sqrt(modelSquares / count);
    if (2 * count < scored || !Double.isFinite(plain)) {
      return Optional.empty();
    }
    boolean loses =
        Double.isFinite(model)
            && model > (hasWildReading() ? 2 : TIE) * plain
            && standardisedLoss > 0
            && isBeyondChance();
    return Optional.of(new BaselineScore(method, count, plain, model, loses));
  }

  /**
   * Returns whether two stretches of many hold nearly all of the plain method's error. One wild
   * reading does that, and the filter that it misleads then has up to about √2 times the RMSE.
   */
  private boolean hasWildReading() {
    double[] sorted = Arrays.stream(plainSquares).filter(sum -> sum > 0).sorted().toArray();
    int n = sorted.length;
    return n > 4 && sorted[n - 1] + sorted[n - 2] > 0.9 * Arrays.stream(sorted).sum();
  }

  private boolean isBeyondChance() {
    double overTime =
        IntStream.range(0, STRETCHES)
            .mapToDouble(i -> Math.pow(Math.min(Math.abs(products[i]), bounds[i]), 2))
            .sum();
    double overSensors =
        lasting.values().stream()
            .mapToDouble(sums -> Math.pow(sums[2] * Math.min(Math.abs(sums[1]) / sums[0], 1), 2))
            .sum();
    return Arrays.stream(products).sum()
        > BEYOND_CHANCE * Math.sqrt(Math.max(overTime, overSensors));
  }
}
