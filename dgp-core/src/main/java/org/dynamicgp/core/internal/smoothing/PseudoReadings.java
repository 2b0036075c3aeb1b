package org.dynamicgp.core.internal.smoothing;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.Triangular;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Linear equations H z = b, each held as a row of H followed by its b. Immutable. */
final class PseudoReadings {
  static final PseudoReadings NONE = new PseudoReadings(new DMatrixRMaj(0, 0), new double[0]);

  /** What is left of a column, relative to its length, when it holds nothing but round-off. */
  private static final double SPENT = 1e-14;

  /** The same for a whole row, which has been through many steps. */
  private static final double DEPENDENT = 1e-10;

  final DMatrixRMaj rows;
  final double[] values;

  PseudoReadings(DMatrixRMaj rows, double[] values) {
    this.rows = rows;
    this.values = values;
  }

  int size() {
    return values.length;
  }

  /** Returns these equations followed by others. */
  PseudoReadings and(PseudoReadings others) {
    if (size() == 0 || others.size() == 0) {
      return size() == 0 ? others : this;
    }
    return new PseudoReadings(
        Algebra.stack(rows, others.rows),
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(others.values)).toArray());
  }

  /** Returns a copy of the equations with a factor other than zero, each multiplied by it. */
  PseudoReadings scaled(IntToDoubleFunction factor) {
    double[] factors = IntStream.range(0, size()).mapToDouble(factor).toArray();
    int[] kept = IntStream.range(0, size()).filter(i -> factors[i] != 0).toArray();
    return new PseudoReadings(
        Matrices.build(
            kept.length, rows.numCols, (i, j) -> factors[kept[i]] * rows.unsafe_get(kept[i], j)),
        Arrays.stream(kept).mapToDouble(i -> factors[i] * values[i]).toArray());
  }

  /** Returns at most as many equations as unknowns, with the same ‖H z − b‖² up to a constant. */
  PseudoReadings triangular() {
    int n = rows.numCols;
    DMatrixRMaj r = Triangular.reduce(augmented());
    return new PseudoReadings(
        CommonOps_DDRM.extract(r, 0, n, 0, n),
        IntStream.range(0, n).mapToDouble(i -> r.get(i, n)).toArray());
  }

  /** Does the same with as few equations as H has rank, by Householder's method with pivoting. */
  PseudoReadings fewest() {
    int m = size();
    int n = rows.numCols;
    double[] columns = CommonOps_DDRM.transpose(augmented(), null).data;
    double[] whole = new double[n];
    Arrays.setAll(whole, j -> Dense.dot(columns, j * m, columns, j * m, m));
    int rank = 0;
    for (; rank < m; rank++) {
      int pivot = -1;
      double most = SPENT * SPENT;
      for (int j = 0; j < n; j++) {
        int at = j * m + rank;
        double left = Dense.dot(columns, at, columns, at, m - rank);
        if (left > most * whole[j] && left > Double.MIN_NORMAL) {
          most = left / whole[j];
          pivot = j;
        }
      }
      if (pivot < 0) {
        break;
      }
      reflect(columns, m, rank, Arrays.copyOfRange(columns, pivot * m + rank, (pivot + 1) * m));
    }
    return new PseudoReadings(
        Matrices.build(rank, n, (i, j) -> columns[j * m + i]),
        Arrays.copyOfRange(columns, n * m, n * m + rank));
  }

  /** Applies to the lower part of every column the reflection that puts v on the first axis. */
  private static void reflect(double[] columns, int m, int from, double[] v) {
    double norm = Math.copySign(Math.sqrt(Dense.dot(v, 0, v, 0, v.length)), v[0]);
    v[0] += norm;
    for (int at = from; at < columns.length; at += m) {
      Dense.axpy(
          -Dense.dot(v, 0, columns, at, v.length) / (norm * v[0]), v, 0, columns, at, v.length);
    }
  }

  /** Returns orthonormal equations with the same solutions, without those that repeat others. */
  PseudoReadings independent() {
    PseudoReadings work = scaled(i -> 1);
    double[] factors =
        work.orthogonalise(rows.copy(), size(), i -> Algebra.rowProduct(rows, rows, i));
    return work.scaled(i -> factors[i]);
  }

  /**
   * Runs the Gram-Schmidt process on vectors that go with the equations, one in each row of a
   * matrix. Whatever it subtracts from a vector it also subtracts from the equation, so this must
   * be a copy that is not yet shared.
   *
   * @param count how many of the first vectors are taken out of all later ones
   * @param scale gives the squared length to which round-off in each of those is relative
   * @return for each of those the inverse of its remaining length, or 0 if only round-off remains
   */
  double[] orthogonalise(DMatrixRMaj vectors, int count, IntToDoubleFunction scale) {
    int n = vectors.numCols;
    double[] v = vectors.data;
    double[] factors = new double[count];
    for (int i = 0; i < count; i++) {
      double square = Dense.dot(v, i * n, v, i * n, n);
      if (square > DEPENDENT * DEPENDENT * scale.applyAsDouble(i)) {
        factors[i] = 1 / Math.sqrt(square);
        for (int later = i + 1; later < size(); later++) {
          double share = Dense.dot(v, i * n, v, later * n, n) / square;
          Dense.axpy(-share, v, i * n, v, later * n, n);
          Dense.axpy(
              -share, rows.data, i * rows.numCols, rows.data, later * rows.numCols, rows.numCols);
          values[later] -= share * values[i];
        }
      }
    }
    return factors;
  }

  /** Returns [H b]. */
  DMatrixRMaj augmented() {
    DMatrixRMaj both = new DMatrixRMaj(size(), rows.numCols + 1);
    CommonOps_DDRM.insert(rows, both, 0, 0);
    CommonOps_DDRM.insert(DMatrixRMaj.wrap(size(), 1, values), both, 0, rows.numCols);
    return both;
  }
}
