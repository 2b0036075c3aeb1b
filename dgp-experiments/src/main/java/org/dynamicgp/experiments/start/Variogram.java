package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.kernels.Matern;
import org.dynamicgp.kernels.SquaredExponential;

/**
 * How values differ with distance: a covariance with a nugget, fitted by maximum likelihood to
 * patches of neighbouring values.
 *
 * @param smoothness that of a Matérn covariance, or infinity for the squared exponential
 * @param lengths the length scale along each axis
 * @param nugget the variance of the part that is independent from sensor to sensor
 */
@SuppressWarnings("ArrayRecordComponent")
record Variogram(
    double smoothness, double[] lengths, double variance, double nugget, double logLikelihood) {
  private static final double[] SMOOTHNESSES = {0.5, 1.5, 2.5, Double.POSITIVE_INFINITY};
  private static final int READINGS_PER_PATCH = 48;
  private static final int SAMPLED_READINGS = 3000;

  /**
   * The gain of log-likelihood, and the ratio of lengths, that are worth a length for each axis.
   */
  private static final double ANISOTROPIC_GAIN = 20;

  private static final double ANISOTROPIC_RATIO = 1.6;

  /** Values with a mean of zero, and their places. */
  record Patch(List<double[]> places, double[] values) {}

  /** Returns the variogram of a record's anomalies, each step on its own. */
  static Variogram of(StationRecord record, double[] anomalies) {
    List<Patch> patches = new ArrayList<>();
    Random random = new Random(1);
    Set<Integer> used = new HashSet<>();
    for (int tries = 0; tries < SAMPLED_READINGS && used.size() < SAMPLED_READINGS; tries++) {
      int centre = random.nextInt(record.size());
      if (!used.contains(centre)) {
        int[] near =
            IntStream.of(record.nearest(centre, READINGS_PER_PATCH)).filter(used::add).toArray();
        patches.add(
            new Patch(
                IntStream.of(near).mapToObj(record::place).toList(),
                IntStream.of(near).mapToDouble(i -> anomalies[i]).toArray()));
      }
    }
    // A field that is much shorter than the sensors' spacing cannot be told from noise.
    double shortest = 0.3 * Math.pow(record.sensors.size(), -1.0 / record.dimension());
    return of(patches, record.extents(), shortest, record.hasLikeAxes());
  }

  /**
   * Returns the likeliest variogram of some patches.
   *
   * @param extents the size of the region along each axis
   * @param shortest the least length scale, as a share of those
   * @param likeAxes whether the axes seem to have one unit
   */
  static Variogram of(List<Patch> patches, double[] extents, double shortest, boolean likeAxes) {
    double[] equal = new double[extents.length];
    Arrays.fill(equal, Arrays.stream(extents).max().orElseThrow());
    Variogram simple = likeliest(patches, equal, shortest, false);
    if (extents.length == 1) {
      return simple;
    }
    if (!likeAxes) {
      // One length for axes in different units is no simpler than one share of each extent.
      Variogram inProportion = likeliest(patches, extents, shortest, false);
      simple = inProportion.logLikelihood > simple.logLikelihood ? inProportion : simple;
    }
    Variogram stretched = fit(patches, simple.smoothness, extents, shortest, true);
    DoubleSummaryStatistics lengths = Arrays.stream(stretched.lengths).summaryStatistics();
    return stretched.logLikelihood > simple.logLikelihood + ANISOTROPIC_GAIN
            && lengths.getMax() > ANISOTROPIC_RATIO * lengths.getMin()
        ? likeliest(patches, extents, shortest, true)
        : simple;
  }

  private static Variogram likeliest(
      List<Patch> patches, double[] extents, double shortest, boolean perAxis) {
    return DoubleStream.of(SMOOTHNESSES)
        .parallel()
        .mapToObj(smoothness -> fit(patches, smoothness, extents, shortest, perAxis))
        .max(Comparator.comparingDouble(Variogram::logLikelihood))
        .orElseThrow();
  }

  /**
   * Fits one smoothness, with lengths that are multiples of some extents, all alike or one for each
   * axis, and no less than the shortest.
   */
  static Variogram fit(
      List<Patch> patches, double smoothness, double[] extents, double shortest, boolean perAxis) {
    Function<double[], Variogram> trial =
        logs ->
            at(
                patches,
                smoothness,
                IntStream.range(0, extents.length)
                    .mapToDouble(k -> extents[k] * bounded(logs[perAxis ? 1 + k : 1], shortest, 3))
                    .toArray(),
                bounded(logs[0], 1e-4, 30));
    double[] start = new double[perAxis ? 1 + extents.length : 2];
    Arrays.fill(start, Math.max(-1.5, Math.log(shortest)));
    return trial.apply(NelderMead.maximise(logs -> trial.apply(logs).logLikelihood, start, 0.05));
  }

  private static double bounded(double logarithm, double least, double most) {
    return Math.max(least, Math.min(most, Math.exp(logarithm)));
  }

  /**
   * Returns the variogram with a ratio of nugget to variance, and the variance that then fits best.
   */
  private static Variogram at(
      List<Patch> patches, double smoothness, double[] lengths, double ratio) {
    Covariance correlation = correlation(smoothness, lengths);
    double logDeterminant = 0;
    double squares = 0;
    int count = 0;
    for (Patch patch : patches) {
      List<double[]> x = patch.places;
      Cholesky factor =
          Cholesky.of(
                  Matrices.build(
                      x.size(),
                      x.size(),
                      (i, j) ->
                          j > i ? 0 : i == j ? 1 + ratio : correlation.value(x.get(i), x.get(j))))
              .orElseThrow();
      double[] whitened = patch.values.clone();
      factor.solveLower(whitened);
      for (int i = 0; i < whitened.length; i++) {
        logDeterminant += Math.log(factor.pivot(i));
        squares += whitened[i] * whitened[i];
      }
      count += whitened.length;
    }
    double variance = squares / count;
    return new Variogram(
        smoothness,
        lengths,
        variance,
        ratio * variance,
        -0.5 * (logDeterminant + count * Math.log(variance)));
  }

  static Covariance correlation(double smoothness, double... lengths) {
    return Double.isInfinite(smoothness)
        ? SquaredExponential.of(1, lengths)
        : Matern.of(smoothness, 1, lengths);
  }

  Variogram withLengthsTimes(double factor) {
    return new Variogram(
        smoothness,
        Arrays.stream(lengths).map(length -> factor * length).toArray(),
        variance,
        nugget,
        logLikelihood);
  }

  /** Returns the same shape, with the variance and the nugget times a factor. */
  Variogram times(double factor) {
    return new Variogram(smoothness, lengths, factor * variance, factor * nugget, logLikelihood);
  }

  boolean isIsotropic() {
    return Arrays.stream(lengths).allMatch(length -> length == lengths[0]);
  }

  /**
   * Returns the keys of a covariance of this shape with some variance, as a model file has them.
   */
  String keys(double fieldVariance) {
    return (Double.isInfinite(smoothness)
            ? "type: squared-exponential"
            : "type: matern, smoothness: " + smoothness)
        + ", variance: "
        + RoundNumbers.number(fieldVariance)
        + ", length-scale: "
        + perAxis(k -> lengths[k]);
  }

  /** Returns a number that follows from the length scales, once for all axes if those are equal. */
  String perAxis(IntToDoubleFunction number) {
    return isIsotropic()
        ? RoundNumbers.number(number.applyAsDouble(0))
        : RoundNumbers.list(IntStream.range(0, lengths.length).mapToDouble(number).toArray());
  }
}
