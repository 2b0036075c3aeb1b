package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.dynamicgp.core.internal.algebra.Block;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * The Kalman filter on a factor S with Ψ = S Sᵀ, which cannot become indefinite and keeps twice the
 * range of variances. It takes readings that are exact, or far sharper than the prior.
 */
final class SquareRootForm extends Belief {
  /** A standard deviation this far below the largest that S has held is round-off. */
  private static final double ROUND_OFF = 1e-13;

  /** One this far below is within the round-off of the covariance that S was taken from. */
  private static final double UNRESOLVED = 1e-7;

  private final DMatrixRMaj root;

  /** For each coefficient, the largest variance whose round-off may still be in S. */
  private final double[] peaks;

  /** The largest innovation so far: a scale for the values that is free of unit and origin. */
  private final double surprise;

  /**
   * Whether to keep this form: after exact readings, since only it can tell later which values they
   * made certain; and without a disturbance, since nothing would then cover negative round-off.
   */
  private final boolean permanent;

  private SquareRootForm(
      double[] mean,
      DMatrixRMaj root,
      double logLikelihood,
      double[] peaks,
      double surprise,
      boolean permanent) {
    super(mean, logLikelihood);
    this.root = root;
    this.peaks = peaks;
    this.surprise = surprise;
    this.permanent = permanent;
  }

  static SquareRootForm of(Belief belief, boolean permanent) {
    DMatrixRMaj root = new SquareRoot(belief.covariance()).factor();
    return new SquareRootForm(
        belief.mean, root, belief.logLikelihood, rowProducts(root, root), 0, permanent);
  }

  @Override
  Belief predict(Step step) {
    Transition transition = step.transition;

    // S ← [A S, Λ_v^½]
    DMatrixRMaj moved = transition.apply(root);
    DMatrixRMaj added = step.root();
    DMatrixRMaj next =
        Matrices.build(
            mean.length,
            moved.numCols + added.numCols,
            (i, j) ->
                j < moved.numCols
                    ? moved.unsafe_get(i, j)
                    : added.unsafe_get(i, j - moved.numCols));
    // Old round-off fades with the rest of S.
    double before = Arrays.stream(diagonal()).sum();
    double fading =
        before == 0 ? 1 : Math.min(1, Arrays.stream(rowProducts(moved, moved)).sum() / before);
    double[] nextPeaks = rowProducts(next, next);
    Arrays.setAll(nextPeaks, i -> Math.max(nextPeaks[i], fading * peaks[i]));
    return new SquareRootForm(
        transition.apply(mean), narrow(next), logLikelihood, nextPeaks, surprise, permanent);
  }

  /** Returns a square factor of a wide one: if Sᵀ = Q R, then S Sᵀ = Rᵀ R. */
  private static DMatrixRMaj narrow(DMatrixRMaj wide) {
    // Up to twice the rows is cheaper to carry along than to factor at every step.
    if (wide.numCols <= 2 * wide.numRows) {
      return wide;
    }
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(wide.numCols, wide.numRows);
    // The result only reports a rank below full, which is allowed here.
    qr.decompose(CommonOps_DDRM.transpose(wide, null));
    return CommonOps_DDRM.transpose(qr.getR(null, true), null);
  }

  @Override
  Belief update(Batch batch) {
    // Return to the faster form with a margin, so that the two do not alternate.
    if (!permanent && sharpness(batch) < 0.01 * CovarianceForm.SHARP) {
      Optional<Belief> updated =
          new CovarianceForm(mean, covariance(), logLikelihood, 0).condition(batch);
      if (updated.isPresent()) {
        return updated.get();
      }
    }
    return condition(batch);
  }

  /** Conditions on one reading after another, by Potter's method. */
  SquareRootForm condition(Batch batch) {
    int n = mean.length;
    int rank = root.numCols;
    double[] z = mean.clone();
    DMatrixRMaj s = root.copy();
    double total = logLikelihood;
    double largest = surprise;
    for (int i = 0; i < batch.size(); i++) {
      // f = Sᵀ c, so that the field's variance at the sensor is fᵀ f.
      double[] f = Dense.multiply(Block.of(batch.rows.data, i * n, 1, n), Block.of(s)).data;
      double signal = Dense.dot(f, 0, f, 0, rank);
      double noise = batch.variances[i];
      double innovation = batch.values[i] - Dense.dot(batch.rows.data, i * n, z, 0, n);
      double variance = signal + noise;
      double scale = Math.sqrt(batch.spread(i, peaks));
      boolean certain = Math.sqrt(variance) <= ROUND_OFF * scale;
      if (certain || (noise == 0 && Math.sqrt(variance) <= UNRESOLVED * scale)) {
        double slack = 1e-6 * largest + 1e-12 * Math.sqrt(batch.spread(i, squares(z)));
        // A noisy reading is dropped only if it adds nothing, however coarse the round-off of S is.
        slack += noise == 0 ? 100 * Math.sqrt(variance) + ROUND_OFF * scale : 0;
        requireAgreement(batch, i, innovation, slack);
      }
      if (certain) {
        continue;
      }
      total += logDensity(innovation / Math.sqrt(variance), variance);
      batch.innovations.accept(innovation / Math.sqrt(variance), variance, 1);
      largest = Math.max(largest, Math.abs(innovation));
      // z ← z + S f e / σ²,  S ← S − S f fᵀ / (σ² + σ √w)
      double shrink = 1 / (variance + Math.sqrt(variance) * Math.sqrt(noise));
      for (int j = 0; j < n; j++) {
        double cross = Dense.dot(s.data, j * rank, f, 0, rank);
        z[j] += cross / variance * innovation;
        Dense.axpy(-shrink * cross, f, 0, s.data, j * rank, rank);
      }
    }
    boolean exact = Arrays.stream(batch.variances).anyMatch(noise -> noise == 0);
    return new SquareRootForm(z, s, total, peaks, largest, permanent || exact);
  }

  private static double[] squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).toArray();
  }

  /** An exact reading of a value that is already certain says nothing new, or cannot be true. */
  private static void requireAgreement(Batch batch, int i, double innovation, double tolerance) {
    if (!(Math.abs(innovation) <= tolerance + 1e-12 * Math.abs(batch.values[i]))) {
      throw new Conflict(batch.first + i, innovation);
    }
  }

  @Override
  void write(DataOutput out) throws IOException {
    Doubles.write(out, root);
    Doubles.write(out, peaks);
    out.writeDouble(surprise);
    out.writeBoolean(permanent);
  }

  static SquareRootForm read(DataInput in, double[] mean, double logLikelihood) throws IOException {
    int n = mean.length;
    return new SquareRootForm(
        mean,
        Doubles.read(in, n, 0, 2 * n),
        logLikelihood,
        Doubles.read(in, n, 1, 1).data,
        in.readDouble(),
        in.readBoolean());
  }

  @Override
  public DMatrixRMaj covariance() {
    return Dense.outer(root);
  }

  @Override
  public DMatrixRMaj covariance(DMatrixRMaj left, DMatrixRMaj right) {
    return Dense.multiply(
        Block.of(Dense.multiply(left, root)), Block.of(Dense.multiply(right, root)).transpose());
  }

  @Override
  public double[] diagonal() {
    return rowProducts(root, root);
  }

  @Override
  public double[] variances(DMatrixRMaj rows) {
    DMatrixRMaj half = Dense.multiply(rows, root);
    return rowProducts(half, half);
  }
}
