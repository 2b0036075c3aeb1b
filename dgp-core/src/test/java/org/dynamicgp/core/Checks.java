package org.dynamicgp.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.operator.Projector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** Comparisons and plain algebra that share no code with the product. */
public final class Checks {
  static {
    // Loads the vector kernels, which short computations would otherwise never reach.
    AlgebraPath.current();
  }

  private Checks() {}

  /** Asserts agreement to a share of the largest expected entry. */
  public static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected, double tolerance) {
    assertThat(List.of(actual.numRows, actual.numCols))
        .isEqualTo(List.of(expected.numRows, expected.numCols));
    assertClose(
        Arrays.copyOf(actual.data, actual.getNumElements()),
        Arrays.copyOf(expected.data, expected.getNumElements()),
        tolerance);
  }

  public static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    double scale = Arrays.stream(expected).map(Math::abs).max().orElse(0);
    double worst =
        IntStream.range(0, actual.length)
            .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
            .max()
            .orElse(0);
    assertThat(worst)
        .as("largest difference, beside values up to %s", scale)
        .isLessThanOrEqualTo(tolerance * scale);
  }

  public static DMatrixRMaj times(DMatrixRMaj... factors) {
    return Arrays.stream(factors).reduce((a, b) -> CommonOps_DDRM.mult(a, b, null)).orElseThrow();
  }

  public static DMatrixRMaj transposed(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }

  public static DMatrixRMaj inverse(DMatrixRMaj a) {
    DMatrixRMaj inverse = a.copy();
    CommonOps_DDRM.invert(inverse);
    return inverse;
  }

  public static DMatrixRMaj plus(DMatrixRMaj a, double factor, DMatrixRMaj b) {
    return CommonOps_DDRM.add(a, factor, b, null);
  }

  public static DMatrixRMaj random(int rows, int columns, Random random) {
    return RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
  }

  public static DMatrixRMaj covariance(int size, int rank, Random random) {
    DMatrixRMaj root = random(size, rank, random);
    return times(root, transposed(root));
  }

  /** Returns a projector on which any warning fails the test. */
  public static Projector strict(Basis basis) {
    return new Projector(
        basis,
        warning -> {
          throw new AssertionError(warning);
        });
  }

  public static double[] values(Basis basis, double... x) {
    double[] values = new double[basis.size()];
    basis.evaluate(x, values);
    return values;
  }
}
