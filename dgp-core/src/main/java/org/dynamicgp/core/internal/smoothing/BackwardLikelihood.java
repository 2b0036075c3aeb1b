package org.dynamicgp.core.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.Triangular;
import org.dynamicgp.core.internal.kalman.ConflictException;
import org.dynamicgp.core.internal.kalman.GaussianState;
import org.dynamicgp.core.internal.kalman.KalmanFilter;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.Observation;
import org.dynamicgp.core.internal.kalman.Operation;
import org.dynamicgp.core.internal.kalman.StateDistribution;
import org.dynamicgp.core.operator.LinearMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * All that later readings say about the state z, as pseudo-readings b = H z + w: some with noise of
 * variance 1 and some exact. Smoothing is then one more update of the filter, so it inverts no
 * state covariance, and is as exact as the filter for a vague prior or a singular one. Immutable.
 */
public final class BackwardLikelihood implements LaterReadings {
  public static final BackwardLikelihood NONE =
      new BackwardLikelihood(PseudoReadings.NONE, PseudoReadings.NONE, 0);

  /** Up to this variance, I + F Fᵀ can be formed without losing the digits of I that matter. */
  private static final double MILD = 1e5;

  /** Entries this far below the largest of their row would only become slow, subnormal numbers. */
  private static final double NEGLIGIBLE = 1e-100;

  private final PseudoReadings noisy;
  private final PseudoReadings exact;

  /** The number of noisy equations when they were last reduced. */
  private final int rank;

  private BackwardLikelihood(PseudoReadings noisy, PseudoReadings exact, int rank) {
    this.noisy = noisy;
    this.exact = exact;
    this.rank = rank;
  }

  /** Returns the likelihood of pseudo-readings with noise of variance 1. */
  static BackwardLikelihood of(PseudoReadings noisy) {
    return new BackwardLikelihood(noisy, PseudoReadings.NONE, noisy.size());
  }

  @Override
  public StateDistribution smooth(GaussianState filtered) {
    KalmanFilter kalman = new KalmanFilter(filtered);
    condition(kalman);
    return kalman.belief();
  }

  @Override
  public Optional<BackwardLikelihood> likelihood(Supplier<GaussianState> filtered) {
    return Optional.of(this);
  }

  /** Turns this likelihood of the state after some operations into one of the state before them. */
  public BackwardLikelihood before(List<Operation> operations) {
    BackwardLikelihood likelihood = this;
    for (int i = operations.size() - 1; i >= 0; i--) {
      likelihood = likelihood.before(operations.get(i));
    }
    return likelihood;
  }

  private BackwardLikelihood before(Operation operation) {
    if (operation instanceof Operation.Update update) {
      return and(update.observation(), update.values());
    }
    if (operation instanceof LinearStep step) {
      return before(rows -> times(rows, step.transition()), step.noise().root(), step.shift());
    }
    Operation.Insertion zeros = (Operation.Insertion) operation;
    return before(
        rows ->
            Matrices.build(
                rows.numRows,
                rows.numCols - zeros.count(),
                (i, j) -> rows.unsafe_get(i, zeros.target(j))),
        new DMatrixRMaj(exact.and(noisy).rows.numCols, 0),
        null);
  }

  /** Returns H A. */
  private static DMatrixRMaj times(DMatrixRMaj rows, LinearMap map) {
    return Algebra.transposed(map.applyTransposed(Algebra.transposed(rows)));
  }

  /**
   * Repeats an operation on a distribution that agrees with its exact readings only to round-off.
   */
  public static void repeat(Operation operation, KalmanFilter kalman) {
    if (operation instanceof Operation.Update) {
      NONE.before(operation).condition(kalman);
    } else {
      kalman.apply(operation);
    }
  }

  /** Adds readings of the same state. */
  private BackwardLikelihood and(Observation observation, double[] values) {
    PseudoReadings added = new PseudoReadings(observation.matrix.toMatrix(), values);
    double[] variances = observation.variances;
    PseudoReadings all =
        added.scaled(i -> variances[i] == 0 ? 0 : 1 / Math.sqrt(variances[i])).and(noisy);
    PseudoReadings certain = added.scaled(i -> variances[i] == 0 ? 1 : 0).and(exact);
    int n = observation.matrix.columns();
    if (certain.size() > 2 * n) {
      certain = certain.independent();
    }
    // A reduction is put off until it removes enough equations to pay for itself.
    if (all.size() <= rank + rank / 4 + 16) {
      return new BackwardLikelihood(all, certain, rank);
    }
    PseudoReadings reduced = all.size() > n ? all.triangular() : all;
    reduced = rank > 0.8 * n ? reduced : reduced.fewest();
    return new BackwardLikelihood(reduced, certain, reduced.size());
  }

  /**
   * Goes back through z' = A z + shift + G η, where η is standard normal.
   *
   * @param timesMap returns H A, given H
   */
  private BackwardLikelihood before(
      UnaryOperator<DMatrixRMaj> timesMap, DMatrixRMaj g, double @Nullable [] shift) {
    // b − H shift = H A z + (F η + w), where F = H G
    PseudoReadings all = exact.and(noisy);
    if (all.size() == 0) {
      return this;
    }
    double[] values = all.values.clone();
    if (shift != null) {
      Dense.axpy(-1, Dense.multiply(all.rows, shift), 0, values, 0, values.length);
    }
    PseudoReadings moved = new PseudoReadings(flushed(timesMap.apply(all.rows)), values);
    DMatrixRMaj f = Dense.multiply(all.rows, g);
    int count = exact.size();
    if (count == 0) {
      return new BackwardLikelihood(whitened(moved, f), exact, rank);
    }
    double[] factors = decorrelateExact(moved, f, all.rows, g);
    PseudoReadings rest =
        whitened(
            moved.scaled(i -> i < count ? 0 : 1),
            Matrices.build(noisy.size(), f.numCols, (i, j) -> f.get(count + i, j)));
    return new BackwardLikelihood(
        moved.scaled(i -> i < count ? factors[i] : 0).and(rest),
        moved.scaled(i -> i < count && factors[i] == 0 ? 1 : 0),
        rank);
  }

  /**
   * Removes the noise F η of each exact equation from all later equations. Returns for each the
   * factor that gives its own noise the variance 1, or 0 if it has none and so stays exact.
   */
  private double[] decorrelateExact(
      PseudoReadings moved, DMatrixRMaj f, DMatrixRMaj h, DMatrixRMaj g) {
    double[] variances = new double[g.numRows];
    Arrays.setAll(variances, j -> Algebra.rowProduct(g, g, j));
    return moved.orthogonalise(
        f,
        exact.size(),
        i -> {
          double spread = 0;
          for (int j = 0; j < h.numCols; j++) {
            spread += h.get(i, j) * h.get(i, j) * variances[j];
          }
          return spread;
        });
  }

  /** Returns L⁻¹ times equations whose noise has the covariance I + F Fᵀ = L Lᵀ. */
  private static PseudoReadings whitened(PseudoReadings equations, DMatrixRMaj f) {
    int m = equations.size();
    if (m == 0 || f.numCols == 0) {
      return equations;
    }
    DMatrixRMaj both = equations.augmented();
    DMatrixRMaj covariance = CommonOps_DDRM.identity(m);
    Dense.symmetricMultiplyAdd(1, MatrixView.of(f), MatrixView.of(f).transpose(), covariance);
    Optional<Cholesky> factor =
        CommonOps_DDRM.elementMax(covariance) < MILD ? Cholesky.of(covariance) : Optional.empty();
    if (factor.isPresent()) {
      factor.get().solveLower(both);
    } else {
      solveByReduction(f, both);
    }
    int n = equations.rows.numCols;
    return new PseudoReadings(
        CommonOps_DDRM.extract(both, 0, m, 0, n), CommonOps_DDRM.extractColumn(both, n, null).data);
  }

  /** Overwrites b with L⁻¹ b, where Lᵀ is the triangle of [F I]ᵀ, so that nothing is squared. */
  private static void solveByReduction(DMatrixRMaj f, DMatrixRMaj b) {
    int m = f.numRows;
    int r = f.numCols;
    int width = b.numCols;
    DMatrixRMaj upper =
        Triangular.reduce(
            Matrices.build(r + m, m, (i, j) -> i < r ? f.get(j, i) : i - r == j ? 1 : 0));
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < i; j++) {
        Dense.axpy(-upper.get(j, i), b.data, j * width, b.data, i * width, width);
      }
      for (int j = i * width; j < (i + 1) * width; j++) {
        b.data[j] /= upper.get(i, i);
      }
    }
  }

  private static DMatrixRMaj flushed(DMatrixRMaj rows) {
    int n = rows.numCols;
    for (int from = 0; from < rows.getNumElements(); from += n) {
      double least = NEGLIGIBLE * Math.sqrt(Dense.dot(rows.data, from, rows.data, from, n));
      if (!Double.isFinite(least)) {
        throw new InputException(
            "the smoother overflows: the field grows too much over the readings");
      }
      for (int j = from; j < from + n; j++) {
        rows.data[j] = least == 0 || Math.abs(rows.data[j]) < least ? 0 : rows.data[j];
      }
    }
    return rows;
  }

  /** Conditions a filter on the later readings. */
  public void condition(KalmanFilter kalman) {
    condition(kalman, exact, 0);
    condition(kalman, noisy, 1);
  }

  private static void condition(KalmanFilter kalman, PseudoReadings equations, double variance) {
    PseudoReadings left = equations;
    while (left.size() > 0) {
      double[] variances = new double[left.size()];
      Arrays.fill(variances, variance);
      try {
        kalman.update(new Observation(left.rows, variances), left.values);
        return;
      } catch (ConflictException conflict) {
        // The filter has accepted these readings, so what differs from a certain value is
        // round-off.
        left = left.scaled(i -> i == conflict.row ? 0 : 1);
      }
    }
  }

  @Override
  public long bytes() {
    return (long) Double.BYTES * (noisy.rows.getNumElements() + exact.rows.getNumElements());
  }
}
