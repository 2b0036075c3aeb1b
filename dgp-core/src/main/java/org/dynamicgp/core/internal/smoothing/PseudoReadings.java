package org.dynamicgp.core.internal.smoothing;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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
  static final double DEPENDENT = 1e-10;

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
    DMatrixRMaj both = new DMatrixRMaj(size() + others.size(), rows.numCols);
    CommonOps_DDRM.insert(rows, both, 0, 0);
    CommonOps_DDRM.insert(others.rows, both, size(), 0);
    return new PseudoReadings(
        both, DoubleStream.concat(Arrays.stream(values), Arrays.stream(others.values)).toArray());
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
    int n = rows.numCols;
    PseudoReadings work = scaled(i -> 1);
    double[] h = work.rows.data;
    double[] factors = new double[size()];
    for (int i = 0; i < size(); i++) {
      double square = Dense.dot(h, i * n, h, i * n, n);
      if (square > DEPENDENT * DEPENDENT * Dense.dot(rows.data, i * n, rows.data, i * n, n)) {
        factors[i] = 1 / Math.sqrt(square);
        for (int later = i + 1; later < size(); later++) {
          work.subtract(later, Dense.dot(h, i * n, h, later * n, n) / square, i);
        }
      }
    }
    return work.scaled(i -> factors[i]);
  }

  /** Subtracts a multiple of one equation from another, in a copy that is not yet shared. */
  void subtract(int target, double share, int source) {
    int n = rows.numCols;
    Dense.axpy(-share, rows.data, source * n, rows.data, target * n, n);
    values[target] -= share * values[source];
  }

  /** Returns [H b]. */
  DMatrixRMaj augmented() {
    DMatrixRMaj both = new DMatrixRMaj(size(), rows.numCols + 1);
    CommonOps_DDRM.insert(rows, both, 0, 0);
    CommonOps_DDRM.insert(DMatrixRMaj.wrap(size(), 1, values), both, 0, rows.numCols);
    return both;
  }
}
