package org.dynamicgp.core.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationMatrixTest {
  /**
   * The first rows are sparse and the later ones may be full, so that the accumulator changes its
   * form on the way.
   */
  @ParameterizedTest
  @CsvSource({"6, true", "3, false", "0, false"})
  void accumulatedRowsActAsTheirMatrix(int sparseRows, boolean sparse) {
    Random random = new Random(sparseRows);
    DMatrixRMaj expected = new DMatrixRMaj(6, 40);
    RowAccumulator accumulator = new RowAccumulator(6, 40, new DMatrixRMaj(0, 0));
    for (int i = 0; i < 6; i++) {
      for (int run = 0; run < 2; run++) {
        double[] values = random.doubles(i < sparseRows ? 2 : 30).toArray();
        int column = random.nextInt(10);
        accumulator.add(column, 3, values, 0, values.length);
        for (int j = 0; j < values.length; j++) {
          expected.add(i, column + j, 3 * values[j]);
        }
      }
      accumulator.nextRow();
    }
    ObservationMatrix rows = accumulator.build();
    DMatrixRMaj x = Matrices.build(40, 3, (i, j) -> random.nextGaussian());
    DMatrixRMaj y = Matrices.build(6, 1, (i, j) -> random.nextGaussian());

    assertThat(rows).isInstanceOf(sparse ? SparseRows.class : DenseRows.class);
    assertThat(rows.toMatrix().data).containsExactly(expected.data, within(1e-13));
    assertThat(rows.apply(x).data)
        .containsExactly(CommonOps_DDRM.mult(expected, x, null).data, within(1e-12));
    double[] back = CommonOps_DDRM.multTransA(expected, y, null).data;
    assertThat(rows.applyTransposed(y).data).containsExactly(back, within(1e-12));
    assertThat(rows.applyTransposed(y.data)).containsExactly(back, within(1e-12));
  }

  /** Some rows have nothing before the tail, and the last has nothing at all. */
  @ParameterizedTest
  @CsvSource({"0, 40", "3, 9", "10, 3", "39, 1"})
  void rowsWithANearlyEmptyTailGiveThePlainProducts(int first, int count) {
    Random random = new Random(first);
    DMatrixRMaj matrix =
        Matrices.build(
            40,
            75,
            (i, j) ->
                i < 39 && (j < 30 ? j > 1 && (i < 10 || i > 12) : j - 30 == i || j - 31 == i)
                    ? random.nextGaussian()
                    : 0);
    DMatrixRMaj root = Matrices.build(75, 75, (i, j) -> random.nextGaussian());
    DMatrixRMaj covariance = CommonOps_DDRM.multTransB(root, root, null);
    DMatrixRMaj some = CommonOps_DDRM.extract(matrix, first, first + count, 0, 75);
    DMatrixRMaj product = CommonOps_DDRM.mult(some, covariance, null);
    DMatrixRMaj projected = CommonOps_DDRM.multTransB(product, some, null);
    ObservationMatrix rows = new DenseRows(matrix);

    // Whatever the results held before must be gone.
    DMatrixRMaj out = Matrices.build(count, 75, (i, j) -> 7);
    rows.multiply(first, MatrixView.of(covariance), MatrixView.of(out));
    assertThat(out.data).containsExactly(product.data, within(1e-10));
    DMatrixRMaj square = Matrices.build(count, count, (i, j) -> 7);
    rows.project(first, MatrixView.of(out), square);
    Matrices.mirrorLower(square);
    assertThat(square.data).containsExactly(projected.data, within(1e-9));
  }
}
