package org.dynamicgp.core.internal.smoothing;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.Scratch;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.internal.kalman.Correction;
import org.dynamicgp.core.internal.kalman.GaussianState;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.internal.kalman.Operation;
import org.dynamicgp.core.internal.kalman.StateDistribution;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * What later readings say about the state, relative to the filter's mean z and covariance Ψ: the
 * smoothed mean is z + Ψ λ, and the smoothed covariance is Ψ − Ψ N Ψ. This is the modified
 * Bryson-Frazier smoother (Bierman, 1977). A step back costs what a step of the filter does, but it
 * subtracts covariances, so it hands over to {@link BackwardLikelihood} before round-off matters.
 */
public final class Adjoint implements LaterReadings {
  /** That of no readings, for a state of any size. */
  public static final Adjoint NONE =
      new Adjoint(new double[0], new DMatrixRMaj(0, 0), new double[0], 1);

  /** The most by which the subtractions may magnify round-off, by a bound that is seldom near. */
  private static final double MAGNIFICATION = 1e7;

  private static final int BATCH = 60;
  private static final Scratch LEFT = new Scratch();
  private static final Scratch RIGHT = new Scratch();
  private static final Scratch SMALL = new Scratch();

  /** λ. */
  private final double[] gradient;

  /** N. */
  private final DMatrixRMaj curvature;

  /** The filter's variances before the next update. */
  private final double[] variances;

  /** About the largest factor by which the later readings shrink a variance. */
  private final double shrinkage;

  private Adjoint(double[] gradient, DMatrixRMaj curvature, double[] variances, double shrinkage) {
    this.gradient = gradient;
    this.curvature = curvature;
    this.variances = variances;
    this.shrinkage = shrinkage;
  }

  /** The matrices that one pass backwards uses again at every step. */
  public static final class Workspace {
    private final DMatrixRMaj updated = new DMatrixRMaj(0, 0);
    private DMatrixRMaj zero = new DMatrixRMaj(0, 0);

    /** Makes an empty one. */
    public Workspace() {}
  }

  /** Returns the adjoint before some operations of the filter, or null if it would lose digits. */
  public @Nullable Adjoint before(List<Operation> operations, Workspace work) {
    Adjoint adjoint = this;
    for (int i = operations.size() - 1; i >= 0 && adjoint != null; i--) {
      adjoint = adjoint.before(operations.get(i), work);
    }
    return adjoint == null || !adjoint.curvature.equals(work.updated)
        ? adjoint
        : new Adjoint(
            adjoint.gradient, adjoint.curvature.copy(), adjoint.variances, adjoint.shrinkage);
  }

  private @Nullable Adjoint before(Operation operation, Workspace work) {
    if (operation instanceof Operation.Update update) {
      return update.correction() == null ? null : before(update.correction(), work);
    }
    if (gradient.length == 0) {
      return this;
    }
    if (operation instanceof Operation.Insertion zeros) {
      int n = gradient.length - zeros.count();
      return new Adjoint(
          IntStream.range(0, n).mapToDouble(i -> gradient[zeros.target(i)]).toArray(),
          Matrices.build(n, n, (i, j) -> curvature.unsafe_get(zeros.target(i), zeros.target(j))),
          IntStream.range(0, n).mapToDouble(i -> variances[zeros.target(i)]).toArray(),
          shrinkage);
    }
    return before((LinearStep) operation, work);
  }

  private @Nullable Adjoint before(LinearStep step, Workspace work) {
    // The disturbance hides the earlier state from the later readings, by its share of the
    // variances.
    double share =
        weighted(j -> step.noise().covariance.unsafe_get(j, j)) / (1 + weighted(j -> variances[j]));
    // λ ← Aᵀ λ,  N ← Aᵀ N A
    int n = gradient.length;
    Transition transposed = step.transition().transposed();
    if (work.zero.numRows != n) {
      work.zero = new DMatrixRMaj(n, n);
    }
    DMatrixRMaj earlier = new DMatrixRMaj(n, n);
    transposed.propagate(curvature, work.zero, earlier);
    return Double.isFinite(1e30 * CommonOps_DDRM.trace(earlier))
        ? new Adjoint(
            transposed.apply(gradient),
            earlier,
            variances,
            Math.max(1, 1 / (1 / shrinkage + share)))
        : null;
  }

  private @Nullable Adjoint before(Correction correction, Workspace work) {
    // The terms of Ψ N Ψ are about Σ Ψⱼⱼ Nⱼⱼ times as large as Ψ, and what they leave of Ψ is
    // smaller than that by the shrinkage.
    double shrunk = shrinkage * correction.sharpness();
    if (!((1 + weighted(j -> correction.priorVariances()[j])) * shrunk <= MAGNIFICATION)) {
      return null;
    }
    int n = correction.rows().columns();
    double[] lambda = Arrays.copyOf(gradient, n);
    DMatrixRMaj from = gradient.length == 0 ? new DMatrixRMaj(n, n) : curvature;
    work.updated.reshape(n, n);
    for (int end = correction.errors().length; end > 0; end -= BATCH) {
      int first = Math.max(0, end - BATCH);
      undo(correction, first, end - first, lambda, from, work.updated);
      from = work.updated;
    }
    return new Adjoint(lambda, from, correction.priorVariances(), shrunk);
  }

  /** Returns Σ vⱼ Nⱼⱼ, which has no unit if the v are variances of the state. */
  private double weighted(IntToDoubleFunction variance) {
    double sum = 0;
    for (int j = 0; j < gradient.length; j++) {
      sum += Math.abs(variance.applyAsDouble(j) * curvature.unsafe_get(j, j));
    }
    return sum;
  }

  /**
   * Goes back through some consecutive readings, whose gains are the rows of V and whose errors are
   * e. With U as {@link #whiten} gives it, λ ← λ + Uᵀ (e − V λ) and N ← UᵀU + (I − UᵀV) N (I −
   * VᵀU).
   */
  private static void undo(
      Correction correction,
      int first,
      int count,
      double[] lambda,
      DMatrixRMaj from,
      DMatrixRMaj to) {
    int n = lambda.length;
    MatrixView v = MatrixView.of(correction.gains()).rows(first, count);
    MatrixView left = LEFT.take(2 * count, n);
    MatrixView u = left.rows(0, count);
    whiten(correction, first, v, u);
    double[] shares = new double[count];
    Arrays.setAll(
        shares,
        i -> correction.errors()[first + i] - Dense.dot(v.data, v.index(i, 0), lambda, 0, n));
    for (int i = 0; i < count; i++) {
      Dense.axpy(shares[i], u.data, u.index(i, 0), lambda, 0, n);
    }

    // With X = V N − (I + V N Vᵀ) U / 2, that is N ← N − UᵀX − XᵀU.
    MatrixView x = left.rows(count, count);
    Dense.multiply(v, MatrixView.of(from), x);
    MatrixView middle = SMALL.take(count, count);
    Dense.multiply(x, v.transpose(), middle);
    for (int i = 0; i < count; i++) {
      middle.data[middle.index(i, i)] += 1;
    }
    Dense.multiplyAdd(-0.5, middle, u, x);
    MatrixView right = RIGHT.take(2 * count, n);
    right.rows(0, count).assign(x);
    right.rows(count, count).assign(u);
    Dense.symmetricMultiplyAdd(-1, left.transpose(), right, from, to);
  }

  /**
   * Sets U to L⁻¹ C, where L Lᵀ is the covariance of the readings. Below its diagonal, L is C Vᵀ.
   */
  private static void whiten(Correction correction, int first, MatrixView v, MatrixView u) {
    correction.rows().copyRows(first, u);
    MatrixView l = SMALL.take(u.rows, u.rows);
    Dense.multiply(u, v.transpose(), l.lowerTriangle());
    for (int i = 0; i < u.rows; i++) {
      Dense.multiplyAdd(-1, l.slice(i, 0, 1, i), u.rows(0, i), u.rows(i, 1));
      Dense.scale(
          1 / correction.deviations()[first + i],
          u.data,
          u.index(i, 0),
          u.data,
          u.index(i, 0),
          u.columns);
    }
  }

  @Override
  public StateDistribution smooth(GaussianState filtered) {
    return gradient.length == 0 ? filtered : new SmoothedState(filtered, gradient, curvature);
  }

  /**
   * With N = RᵀR, λ = Rᵀ y and I − R Ψ Rᵀ = L Lᵀ, the pseudo-readings are H = L⁻¹ R with the values
   * H z + L⁻¹ y.
   */
  @Override
  public Optional<BackwardLikelihood> likelihood(Supplier<GaussianState> filtered) {
    if (gradient.length == 0) {
      return Optional.of(BackwardLikelihood.NONE);
    }
    PseudoReadings root = root();
    DMatrixRMaj rows = root.rows;
    double[] y = root.values;
    int rank = root.size();
    GaussianState state = filtered.get();
    ObservationMatrix r = ObservationMatrix.of(rows);
    Cholesky l = new Cholesky();
    if (!l.factor(Algebra.minus(Algebra.identity(rank), state.covariance(r, r)))
        || IntStream.range(0, rank).anyMatch(i -> l.pivot(i) < 1 / MAGNIFICATION)) {
      return Optional.empty();
    }
    l.solveLower(rows);
    l.solveLower(y);
    Dense.axpy(1, Dense.multiply(rows, state.mean()), 0, y, 0, rank);
    return Optional.of(BackwardLikelihood.of(root));
  }

  /** Returns R and y. */
  private PseudoReadings root() {
    SquareRoot root = new SquareRoot(curvature);
    int n = gradient.length;
    int rank = root.factor().numCols;
    DMatrixRMaj rows = Algebra.stack(Algebra.transposed(root.factor()), new DMatrixRMaj(1, n));
    double[] y = new double[rank + 1];
    double[] rest = gradient.clone();
    for (int k = 0; k < rank; k++) {
      y[k] = rest[root.row(k)] / rows.get(k, root.row(k));
      Dense.axpy(-y[k], rows.data, k * n, rest, 0, n);
    }
    // Where N is within round-off of zero, λ may still have half of its digits. A last row holds
    // them.
    y[rank] = Math.sqrt(1 + Dense.dot(y, 0, y, 0, rank));
    Dense.scale(1 / y[rank], rest, 0, rows.data, rank * n, n);
    return new PseudoReadings(rows, y);
  }

  @Override
  public long bytes() {
    return (long) Double.BYTES * (gradient.length + curvature.getNumElements());
  }
}
