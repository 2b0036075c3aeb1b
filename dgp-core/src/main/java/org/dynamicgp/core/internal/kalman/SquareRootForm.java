package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;

/**
 * The Kalman filter on a factor S with Ψ = S Sᵀ, which cannot become indefinite and keeps twice the
 * range of variances. It takes readings that are exact, or far sharper than the prior.
 */
final class SquareRootForm extends StoredCovariance {
  /** For each coefficient, the largest variance whose round-off may still be in S. */
  private final double[] peaks;

  /**
   * Whether to keep this form: after exact readings, since only it can tell later which values they
   * made certain; and without a disturbance, since nothing would then cover negative round-off.
   */
  final boolean permanent;

  private SquareRootForm(DMatrixRMaj root, double[] diagonal, double[] peaks, boolean permanent) {
    super(root, diagonal);
    this.peaks = peaks;
    this.permanent = permanent;
  }

  static SquareRootForm of(CovarianceForm form, boolean permanent) {
    DMatrixRMaj root = new SquareRoot(form.lower()).factor();
    double[] diagonal = squares(root);
    return new SquareRootForm(root, diagonal, diagonal, permanent);
  }

  @Override
  StoredCovariance predict(LinearStep step, KalmanWorkspace work) {
    // S ← [A S, Λ_v^½]
    DMatrixRMaj added = step.noise().root();
    DMatrixRMaj moved =
        added.numCols == 0 ? work.take(diagonal.length, matrix.numCols) : work.first;
    step.transition().apply(matrix, moved);
    double[] variances = squares(moved);
    // Old round-off fades with the rest of S.
    double fading = trace == 0 ? 1 : Math.min(1, sum(variances) / trace);
    DMatrixRMaj next = added.numCols == 0 ? moved : join(moved, added, work);
    double[] nextDiagonal = added.numCols == 0 ? variances : squares(next);
    double[] nextPeaks = new double[peaks.length];
    for (int i = 0; i < peaks.length; i++) {
      nextPeaks[i] = Math.max(nextDiagonal[i], fading * peaks[i]);
    }
    return new SquareRootForm(next, nextDiagonal, nextPeaks, permanent);
  }

  /** Returns [left, right], or a square factor of that: if Sᵀ = Q R, then S Sᵀ = Rᵀ R. */
  private static DMatrixRMaj join(DMatrixRMaj left, DMatrixRMaj right, KalmanWorkspace work) {
    int n = left.numRows;
    int width = left.numCols + right.numCols;
    // Up to twice the rows is cheaper to carry along than to factor at every step.
    if (width <= 2 * n) {
      DMatrixRMaj wide = work.take(n, width);
      MatrixView.of(wide).slice(0, 0, n, left.numCols).assign(MatrixView.of(left));
      MatrixView.of(wide).slice(0, left.numCols, n, right.numCols).assign(MatrixView.of(right));
      return wide;
    }
    DMatrixRMaj tall = work.second;
    tall.reshape(width, n);
    MatrixView.of(tall).rows(0, left.numCols).assign(MatrixView.of(left).transpose());
    MatrixView.of(tall).rows(left.numCols, right.numCols).assign(MatrixView.of(right).transpose());
    work.triangular.reduceInPlace(tall);
    return MatrixView.of(tall).transpose().copyTo(work.take(n, n));
  }

  @Override
  StoredCovariance update(ObservationBatch batch, KalmanWorkspace work) {
    // Return to the faster form with a margin, so that the two do not alternate.
    if (!permanent && !batch.sharperThan(0.01 * CovarianceForm.SHARP, this)) {
      StoredCovariance updated = new CovarianceForm(covariance(), 0).condition(batch, work);
      if (updated != null) {
        return updated;
      }
    }
    return condition(batch, work);
  }

  /**
   * Conditions on the readings by Potter's method. Each in turn multiplies S by I − γ f fᵀ, where f
   * = Sᵀ c and γ = 1 / (σ² + σ √w). Here those factors act on the f of the later readings, and S
   * takes them all at once.
   */
  StoredCovariance condition(ObservationBatch batch, KalmanWorkspace work) {
    int n = diagonal.length;
    int rank = matrix.numCols;
    int count = batch.size();
    work.first.reshape(count, rank);
    MatrixView f = MatrixView.of(work.first);
    batch.multiply(matrix, f);
    double[] deviations = new double[count];
    double[] shares = new double[count];
    boolean exact = false;
    for (int i = 0; i < count; i++) {
      double variance = dot(f, i, i) + batch.noise(i);
      exact |= batch.noise(i) == 0;
      deviations[i] = Math.sqrt(variance);
      // With f / σ in place of f, γ is this share, and nothing overflows.
      boolean informative = work.gain.set(batch, i, variance, Math.sqrt(batch.spread(i, peaks)));
      shares[i] = informative ? 1 / (1 + Math.sqrt(batch.noise(i)) / deviations[i]) : 0;
      Dense.scale(informative ? 1 / deviations[i] : 0, f.data, i * rank, f.data, i * rank, rank);
      for (int later = i + 1; later < count; later++) {
        Dense.axpy(-shares[i] * dot(f, later, i), f.data, i * rank, f.data, later * rank, rank);
      }
    }

    // v = S f, with S as the earlier readings left it
    MatrixView v = work.gain.rows(batch);
    Dense.multiply(f, MatrixView.of(matrix).transpose(), v);
    for (int i = 1; i < count; i++) {
      for (int j = 0; j < i; j++) {
        Dense.axpy(-shares[j] * dot(f, j, i), v.data, v.index(j, 0), v.data, v.index(i, 0), n);
      }
    }

    // S ← S − Σ γ v fᵀ
    for (int i = 0; i < count; i++) {
      Dense.scale(shares[i], f.data, i * rank, f.data, i * rank, rank);
    }
    DMatrixRMaj next = work.take(n, rank);
    Dense.multiplyAdd(-1, v.transpose(), f, MatrixView.of(matrix), MatrixView.of(next));
    return new SquareRootForm(next, squares(next), peaks, permanent || exact);
  }

  private static double dot(MatrixView rows, int i, int j) {
    return Dense.dot(rows.data, rows.index(i, 0), rows.data, rows.index(j, 0), rows.columns);
  }

  /** Returns the squared length of each row. */
  private static double[] squares(DMatrixRMaj matrix) {
    MatrixView rows = MatrixView.of(matrix);
    double[] squares = new double[rows.rows];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = dot(rows, i, i);
    }
    return squares;
  }

  /** The summary's readings must also stay clear of the round-off in S. */
  @Override
  boolean admits(InformationForm information) {
    return super.admits(information) && dot(information.precisions, peaks) < 1e20;
  }

  @Override
  StoredCovariance insert(Operation.Insertion zeros) {
    return new SquareRootForm(
        rearranged(matrix, matrix.numRows + zeros.count(), zeros::source, matrix.numCols, j -> j),
        zeros.apply(diagonal),
        zeros.apply(peaks),
        permanent);
  }

  @Override
  DMatrixRMaj covariance() {
    return Dense.outer(matrix);
  }

  @Override
  DMatrixRMaj covariance(ObservationMatrix left, ObservationMatrix right) {
    return Dense.multiply(
        MatrixView.of(left.apply(matrix)), MatrixView.of(right.apply(matrix)).transpose());
  }

  @Override
  double[] quadratic(ObservationMatrix rows) {
    return squares(rows.apply(matrix));
  }

  @Override
  void write(DataOutput out) throws IOException {
    MatrixCodec.write(out, matrix);
    MatrixCodec.write(out, peaks);
    out.writeBoolean(permanent);
  }

  static SquareRootForm read(DataInput in, int size) throws IOException {
    DMatrixRMaj root = MatrixCodec.read(in, size, 0, 2 * size);
    return new SquareRootForm(
        root, squares(root), MatrixCodec.read(in, size, 1, 1).data, in.readBoolean());
  }

  @Override
  DMatrixRMaj crossCovariance(ObservationMatrix rows) {
    return Algebra.timesTransposed(rows.apply(matrix), matrix);
  }
}
