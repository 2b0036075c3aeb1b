package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.SymmetricMatrix;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The Kalman filter as the paper writes it. It is the faster form, but it subtracts covariances, so
 * its round-off is relative to the largest variance that it has held. It hands over to {@link
 * SquareRootForm} before that matters.
 */
final class CovarianceForm extends StoredCovariance {
  /** A reading that shrinks a variance by more than this would cost half of the digits. */
  static final double SHARP = 1e7;

  /** Once the trace is this far below its peak, old round-off is no longer negligible. */
  private static final double SHRUNK = 1e-3;

  /**
   * Once the dynamics have inflated the trace by this factor, they may swamp what does not grow.
   */
  private static final double GROWN = 1e6;

  private final SymmetricMatrix psi;
  private final double peakTrace;

  /** The least trace that the form has held. */
  private final double leastTrace;

  CovarianceForm(DMatrixRMaj covariance, double peakTrace) {
    this(SymmetricMatrix.of(covariance), peakTrace, Double.POSITIVE_INFINITY);
  }

  private CovarianceForm(SymmetricMatrix psi, double peakTrace, double leastTrace) {
    super(psi.storage(), psi.diagonal());
    this.psi = psi;
    this.peakTrace = Math.max(peakTrace, trace);
    this.leastTrace = Math.min(leastTrace, trace);
  }

  @Override
  StoredCovariance predict(LinearStep step, KalmanWorkspace work) {
    // Ψ ← A Ψ Aᵀ + Λ_v
    SymmetricMatrix next = propagate(step, work);
    if (CommonOps_DDRM.trace(next.lower())
        > GROWN * (leastTrace + CommonOps_DDRM.trace(step.noise().covariance))) {
      // Until a reading takes the growth back, only a root keeps the digits of the other
      // directions.
      return SquareRootForm.of(this, false).predict(step, work);
    }
    return successor(next);
  }

  private SymmetricMatrix propagate(LinearStep step, KalmanWorkspace work) {
    Transition a = step.transition();
    DMatrixRMaj q = step.noise().covariance;
    int n = diagonal.length;
    if (!SymmetricMatrix.isLarge(n)) {
      DMatrixRMaj out = work.take(n, n);
      a.propagate(psi.whole(), q, out);
      return SymmetricMatrix.of(out);
    }
    boolean scales = a.structure() == Transition.Structure.DIAGONAL;
    SymmetricMatrix fused = scales ? psi.propagatePending(CommonFactor.diagonal(a), q) : null;
    if (fused != null) {
      return fused;
    }
    DMatrixRMaj out = work.take(n, n);
    a.propagateLower(scales ? psi.lower() : psi.whole(), q, out);
    return SymmetricMatrix.ofLower(out);
  }

  @Override
  StoredCovariance update(ObservationBatch batch, KalmanWorkspace work) {
    StoredCovariance updated = batch.sharperThan(SHARP, this) ? null : condition(batch, work);
    return updated != null ? updated : SquareRootForm.of(this, false).condition(batch, work);
  }

  /** Conditions on the readings; null if round-off has made their covariance too small. */
  @Nullable StoredCovariance condition(ObservationBatch batch, KalmanWorkspace work) {
    // C Ψ Cᵀ + W = L Lᵀ
    MatrixView v = work.gain.rows(batch);
    if (work.previewedForm == this
        && batch.observation().matrix.equals(work.previewedRows)
        && batch.size() == work.previewed.numRows) {
      v.assign(MatrixView.of(work.previewed));
    } else {
      batch.observation().matrix.multiply(batch.first(), psi, v);
    }
    batch.projectWithNoise(v, work.first);
    Cholesky l = work.cholesky;
    if (!l.factor(work.first)) {
      return null;
    }
    for (int i = 0; i < batch.size(); i++) {
      if (l.pivot(i) < 0.999 * batch.noise(i)) {
        return null;
      }
      work.gain.set(batch, i, l.pivot(i));
    }

    // V = L⁻¹ C Ψ,  Ψ ← Ψ − Vᵀ V
    l.solveLower(v);
    SymmetricMatrix next = psi.minusSquare(v, work.take(matrix.numRows, matrix.numRows));
    work.postponed = next;
    return successor(next);
  }

  private StoredCovariance successor(SymmetricMatrix covariance) {
    CovarianceForm next = new CovarianceForm(covariance, peakTrace, leastTrace);
    if (!(next.trace < SHRUNK * peakTrace)) {
      return next;
    }
    // Taking the square root drops what round-off has made negative.
    return SquareRootForm.of(next, false);
  }

  @Override
  StoredCovariance insert(Operation.Insertion zeros) {
    return new CovarianceForm(
        rearranged(
            whole(),
            matrix.numRows + zeros.count(),
            zeros::source,
            matrix.numCols + zeros.count(),
            zeros::source),
        peakTrace);
  }

  /** Returns a matrix with the lower triangle of Ψ. Do not change it. */
  DMatrixRMaj lower() {
    return psi.lower();
  }

  @Override
  void settle() {
    psi.lower();
  }

  /** Returns Ψ itself. Do not change it. */
  DMatrixRMaj whole() {
    return psi.whole();
  }

  @Override
  DMatrixRMaj covariance() {
    return psi.whole().copy();
  }

  @Override
  DMatrixRMaj covariance(ObservationMatrix left, ObservationMatrix right) {
    return Dense.multiply(
        MatrixView.of(left.apply(psi.whole())), MatrixView.of(right.toMatrix()).transpose());
  }

  @Override
  double[] quadratic(ObservationMatrix rows) {
    double[] variances = rows.quadratic(psi.whole());
    Arrays.setAll(variances, i -> Math.max(0, variances[i]));
    return variances;
  }

  @Override
  double[] preview(ObservationMatrix rows, KalmanWorkspace work) {
    if (steady() || rows.rows() > ObservationBatch.size(rows)) {
      return variances(rows);
    }
    work.previewed.reshape(rows.rows(), rows.columns());
    rows.multiply(0, psi, MatrixView.of(work.previewed));
    work.previewedForm = this;
    work.previewedRows = rows;
    return rows.variances(work.previewed);
  }

  @Override
  void write(DataOutput out) throws IOException {
    MatrixCodec.write(out, psi.whole());
    out.writeDouble(peakTrace);
  }

  static CovarianceForm read(DataInput in, int size) throws IOException {
    return new CovarianceForm(MatrixCodec.read(in, size, size, size), in.readDouble());
  }

  @Override
  DMatrixRMaj crossCovariance(ObservationMatrix rows) {
    return rows.apply(psi.whole());
  }

  /** Returns the same covariance in other coordinates, with the same history of round-off. */
  CovarianceForm as(DMatrixRMaj covariance) {
    double ratio = CommonOps_DDRM.trace(covariance) / trace;
    return new CovarianceForm(
        SymmetricMatrix.of(covariance), ratio * peakTrace, ratio * leastTrace);
  }
}
