package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.DenseSandwich;
import org.dynamicgp.core.internal.algebra.Hessenberg;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Coordinates x with z = T x, in which one step's transition T⁻¹ A T is upper Hessenberg (Verhaegen
 * and Van Dooren, 1986). T = D Z, where Z is orthogonal. The diagonal D first brings all entries of
 * the state to one size, so that Z does not spread the round-off of the large ones over the small.
 */
final class CondensedCoordinates {
  /** The variance that a scaled entry may receive in a step, if the entries were independent. */
  private static final double RECEIVED = 100;

  private static final int BALANCING_ROUNDS = 8;

  /** T. */
  final DMatrixRMaj basis;

  /** The squares of the diagonal of D. */
  final double[] scales;

  private final MatrixView constantBasis;
  private final DenseSandwich products;
  private @Nullable LinearStep condensed;

  private CondensedCoordinates(DMatrixRMaj basis, double[] scales) {
    this.basis = basis;
    this.scales = scales;
    constantBasis = MatrixView.of(basis).constant();
    products = new DenseSandwich(basis);
  }

  /**
   * Returns the coordinates for a step from a covariance, or null if they would not help or would
   * cost digits.
   */
  static @Nullable CondensedCoordinates of(LinearStep step, DMatrixRMaj covariance) {
    DMatrixRMaj a = step.transition().toMatrix();
    int n = a.numRows;
    double[] scales = scales(covariance, step.noise().covariance);
    if (Matrices.lowerBandwidth(a) <= n / 8 || !balance(a, scales)) {
      return null;
    }
    double[] d = Arrays.stream(scales).map(Math::sqrt).toArray();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        a.data[i * n + j] *= d[j] / d[i];
      }
    }
    DMatrixRMaj basis = Hessenberg.rotation(a);
    CommonOps_DDRM.multRows(d, basis);
    return new CondensedCoordinates(basis, scales);
  }

  /**
   * Returns the variances of Ψ + Q. Those that are mere round-off may be too small for the
   * covariances beside them, and are raised until no correlation exceeds 1.
   */
  private static double[] scales(DMatrixRMaj covariance, DMatrixRMaj noise) {
    int n = covariance.numRows;
    double[] variances = new double[n];
    Arrays.setAll(variances, i -> Math.abs(covariance.get(i, i)) + Math.abs(noise.get(i, i)));
    double[] scales = variances.clone();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double entry = Math.abs(covariance.unsafe_get(i, j)) + Math.abs(noise.unsafe_get(i, j));
        double other = variances[j] > entry ? variances[j] : entry;
        if (variances[i] <= other && entry / other * entry > scales[i]) {
          scales[i] = entry / other * entry;
        }
      }
    }
    return scales;
  }

  /** Raises the scales until no row of D⁻¹ A D is large, and returns whether that succeeded. */
  private static boolean balance(DMatrixRMaj a, double[] scales) {
    int n = scales.length;
    for (int round = 0; round < BALANCING_ROUNDS; round++) {
      boolean balanced = true;
      for (int i = 0; i < n; i++) {
        double received = 0;
        for (int j = 0; j < n; j++) {
          received += a.data[i * n + j] * a.data[i * n + j] * scales[j];
        }
        if (received > RECEIVED * scales[i]) {
          scales[i] = 2 * received / RECEIVED;
          balanced = false;
        }
      }
      if (balanced) {
        return Arrays.stream(scales).allMatch(s -> s >= Double.MIN_NORMAL && Double.isFinite(s));
      }
    }
    return false;
  }

  /** Returns the step in these coordinates. It must be the one for which they were found. */
  synchronized LinearStep condense(LinearStep step) {
    if (condensed == null) {
      DMatrixRMaj inverse = inverse();
      DMatrixRMaj hessenberg = Dense.multiply(inverse, step.transition().apply(basis));
      Hessenberg.truncate(hessenberg);
      condensed =
          new LinearStep(
              Transition.of(hessenberg), Algebra.sandwich(inverse, step.noise().covariance));
    }
    return condensed;
  }

  /** Returns T⁻¹ Ψ T⁻ᵀ. */
  DMatrixRMaj condense(DMatrixRMaj covariance) {
    return Algebra.sandwich(inverse(), covariance);
  }

  /** Returns T⁻¹ = Tᵀ D⁻². */
  private DMatrixRMaj inverse() {
    DMatrixRMaj inverse = Algebra.transposed(basis);
    CommonOps_DDRM.divideCols(inverse, scales);
    return inverse;
  }

  /** Returns C T. */
  ObservationMatrix condense(ObservationMatrix rows) {
    return rows.inCoordinates(constantBasis);
  }

  /** Returns T x. */
  double[] expand(double[] x) {
    double[] z = new double[x.length];
    products.multiply(MatrixView.of(x, 0, x.length, 1), MatrixView.of(z, 0, z.length, 1));
    return z;
  }

  /** Returns T x for each row x of a matrix. */
  DMatrixRMaj expandRows(DMatrixRMaj rows) {
    return Algebra.timesTransposed(rows, basis);
  }

  /**
   * T itself is written, because a reduction with other round-off can end in a very different one.
   */
  void write(DataOutput out) throws IOException {
    MatrixCodec.write(out, basis);
    MatrixCodec.write(out, scales);
  }

  static CondensedCoordinates read(DataInput in, int size) throws IOException {
    return new CondensedCoordinates(
        MatrixCodec.read(in, size, size, size), MatrixCodec.read(in, size, 1, 1).data);
  }
}
