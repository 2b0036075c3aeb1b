package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Block;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The Kalman filter as the paper writes it. It is the faster form, but it subtracts covariances, so
 * its round-off is relative to the largest variance that it has held. It hands over to {@link
 * SquareRootForm} before that matters.
 */
final class CovarianceForm extends Belief {
  /** A reading that shrinks a variance by more than this would cost half of the digits. */
  static final double SHARP = 1e7;

  /** Once the trace is this far below its peak, old round-off is no longer negligible. */
  private static final double SHRUNK = 1e-3;

  private final DMatrixRMaj covariance;
  private final double trace;
  private final double peakTrace;

  CovarianceForm(double[] mean, DMatrixRMaj covariance, double logLikelihood, double peakTrace) {
    super(mean, logLikelihood);
    this.covariance = covariance;
    this.trace = CommonOps_DDRM.trace(covariance);
    this.peakTrace = Math.max(peakTrace, trace);
  }

  @Override
  Belief predict(Step step) {
    Transition transition = step.transition;

    // z ← A z,  Ψ ← A Ψ Aᵀ + Λ_v
    DMatrixRMaj next = transition.propagate(covariance);
    CommonOps_DDRM.addEquals(next, step.disturbance);
    return next(transition.apply(mean), next, logLikelihood);
  }

  @Override
  Belief update(Batch batch) {
    Optional<Belief> updated = sharpness(batch) > SHARP ? Optional.empty() : condition(batch);
    return updated.orElseGet(() -> SquareRootForm.of(this, false).condition(batch));
  }

  /** Conditions on the readings, unless round-off has made their covariance too small. */
  Optional<Belief> condition(Batch batch) {
    int count = batch.size();
    // C Ψ Cᵀ + W = L Lᵀ
    DMatrixRMaj cross = Dense.multiply(batch.rows, covariance);
    DMatrixRMaj innovationCovariance = CommonOps_DDRM.diag(batch.variances);
    Dense.symmetricMultiplyAdd(
        1, Block.of(cross), Block.of(batch.rows).transpose(), innovationCovariance);
    Cholesky factor = Cholesky.of(innovationCovariance).orElse(null);
    if (factor == null
        || IntStream.range(0, count).anyMatch(i -> factor.pivot(i) < 0.999 * batch.variances[i])) {
      return Optional.empty();
    }

    // V = L⁻¹ C Ψ,  e = L⁻¹ (y − C z)
    double[] expected = Dense.multiply(batch.rows, mean);
    DMatrixRMaj innovation = Matrices.build(count, 1, (i, j) -> batch.values[i] - expected[i]);
    factor.solveLower(innovation);
    factor.solveLower(cross);

    // z ← z + Vᵀ e,  Ψ ← Ψ − Vᵀ V
    double[] nextMean = mean.clone();
    DMatrixRMaj next = covariance.copy();
    Block v = Block.of(cross);
    Dense.multiplyAdd(
        1, Block.of(innovation).transpose(), v, Block.of(nextMean, 0, 1, mean.length));
    Dense.symmetricMultiplyAdd(-1, v.transpose(), v, next);
    double total = logLikelihood;
    for (int i = 0; i < count; i++) {
      total += logDensity(innovation.get(i), factor.pivot(i));
      batch.innovations.accept(innovation.get(i), factor.pivot(i), 1);
    }
    return Optional.of(next(nextMean, next, total));
  }

  @Override
  void write(DataOutput out) throws IOException {
    Doubles.write(out, covariance);
    out.writeDouble(peakTrace);
  }

  static CovarianceForm read(DataInput in, double[] mean, double logLikelihood) throws IOException {
    int n = mean.length;
    return new CovarianceForm(mean, Doubles.read(in, n, n, n), logLikelihood, in.readDouble());
  }

  private Belief next(double[] nextMean, DMatrixRMaj nextCovariance, double total) {
    CovarianceForm next = new CovarianceForm(nextMean, nextCovariance, total, peakTrace);
    // Taking the square root drops what round-off has made negative.
    return next.trace < SHRUNK * peakTrace ? SquareRootForm.of(next, false) : next;
  }

  @Override
  public DMatrixRMaj covariance() {
    return covariance.copy();
  }

  @Override
  public DMatrixRMaj covariance(DMatrixRMaj left, DMatrixRMaj right) {
    return Dense.multiply(Block.of(Dense.multiply(left, covariance)), Block.of(right).transpose());
  }

  @Override
  public double[] diagonal() {
    double[] diagonal = new double[mean.length];
    Arrays.setAll(diagonal, i -> covariance.unsafe_get(i, i));
    return diagonal;
  }

  @Override
  public double[] variances(DMatrixRMaj rows) {
    double[] variances = rowProducts(Dense.multiply(rows, covariance), rows);
    Arrays.setAll(variances, i -> Math.max(0, variances[i]));
    return variances;
  }
}
