package org.dynamicgp.core.internal.kalman;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The information form of many readings. With Cᵀ W⁻¹ C = Rᵀ R / w, they say the same about z as one
 * reading R z with noise variance w for each coefficient. What is left of them is pure noise, and
 * only adds to the log-likelihood. w is the geometric mean of W, which keeps the determinant.
 */
final class InformationForm {
  /** Below this share of its diagonal entry, a pivot has lost half of its digits. */
  private static final double INDEPENDENT = 1e-8;

  /** The readings R z. */
  final Observation summary;

  /** The diagonal of Cᵀ W⁻¹ C. */
  final double[] precisions;

  private final ObservationMatrix matrix;
  private final double variance;
  private final double[] weights;
  private final Cholesky factor;

  /** The coefficients that any sensor reads, each of which has a row of R. */
  private final int[] seen;

  private InformationForm(
      ObservationMatrix matrix,
      double variance,
      double[] weights,
      Cholesky factor,
      double[] diagonal) {
    this.matrix = matrix;
    this.variance = variance;
    this.weights = weights;
    this.factor = factor;
    precisions = Arrays.stream(diagonal).map(entry -> entry / variance).toArray();
    seen = IntStream.range(0, diagonal.length).filter(j -> diagonal[j] > 0).toArray();
    double[] variances = new double[seen.length];
    Arrays.fill(variances, variance);
    summary =
        new Observation(
            Matrices.build(
                seen.length, diagonal.length, (i, j) -> j < seen[i] ? 0 : factor.entry(seen[i], j)),
            variances);
  }

  /** Returns null if a reading is exact, or the sensors can hardly tell some fields apart. */
  static @Nullable InformationForm of(Observation observation) {
    double[] noise = observation.variances;
    double logs = 0;
    for (double each : noise) {
      logs += each == noise[0] ? 0 : Math.log(each / noise[0]);
    }
    double variance = noise[0] * Math.exp(logs / noise.length);
    if (!(variance > 0 && variance < Double.POSITIVE_INFINITY)) {
      return null;
    }
    double[] weights = Arrays.stream(noise).map(each -> variance / each).toArray();
    DMatrixRMaj gram = observation.matrix.gram(weights);
    double[] diagonal = new double[gram.numRows];
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] = gram.get(j, j);
      // A coefficient that no sensor reads is apart from the others, and its row is left out of R.
      gram.set(j, j, diagonal[j] == 0 ? 1 : diagonal[j]);
    }
    Cholesky factor = new Cholesky();
    boolean sound =
        factor.factor(gram)
            && IntStream.range(0, diagonal.length)
                .allMatch(j -> factor.pivot(j) > INDEPENDENT * diagonal[j]);
    return sound
        ? new InformationForm(observation.matrix, variance, weights, factor, diagonal)
        : null;
  }

  /**
   * The values of the summary's readings, and the noise that is left.
   *
   * @param squares the sum of that noise's squares, in units of its variance
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Values(double[] values, double squares, double variance, int count) {
    /** Reports and returns the log density of what is left. */
    double logDensity(Innovations innovations) {
      innovations.accept(Math.sqrt(squares), variance, count);
      return -0.5 * (squares + count * Math.log(2 * Math.PI * variance));
    }
  }

  /** Summarises values. It works on y − C z, so that a large mean costs no digits. */
  Values summarise(double[] values, double[] mean) {
    // u = R⁻ᵀ Cᵀ (w W⁻¹) (y − C z)
    double[] weighted = new double[weights.length];
    double squares = 0;
    for (int i = 0; i < weights.length; i++) {
      double innovation = values[i] - matrix.dot(i, mean);
      weighted[i] = weights[i] * innovation;
      squares += weights[i] * innovation * innovation;
    }
    double[] u = matrix.applyTransposed(weighted);
    factor.solveLower(u);
    double[] fewer = new double[seen.length];
    for (int i = 0; i < seen.length; i++) {
      fewer[i] = summary.matrix.dot(i, mean) + u[seen[i]];
      squares -= u[seen[i]] * u[seen[i]];
    }
    return new Values(
        fewer, Math.max(0, squares) / variance, variance, weights.length - seen.length);
  }
}
