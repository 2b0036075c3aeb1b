package org.dynamicgp.core.internal.tiled;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.kalman.MatrixCodec;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The covariance of the coefficients in a window, as its lower triangle. It is immutable, and tiles
 * share their work for as long as they share this object.
 */
final class TileCovariance {
  /**
   * Covariances count as equal if no correlation, and no variance, differs by more than this share.
   */
  private static final double EQUAL = 1e-4;

  private final int size;
  private final double[] triangle;
  private final double trace;

  /** Copies the lower triangle of a matrix. */
  TileCovariance(DMatrixRMaj matrix) {
    this(matrix.numRows, new double[first(matrix.numRows)], CommonOps_DDRM.trace(matrix));
    for (int i = 0; i < size; i++) {
      System.arraycopy(matrix.data, i * size, triangle, first(i), i + 1);
    }
  }

  private TileCovariance(int size, double[] triangle, double trace) {
    this.size = size;
    this.triangle = triangle;
    this.trace = trace;
  }

  private static int first(int row) {
    return row * (row + 1) / 2;
  }

  double bytes() {
    return bytes(size);
  }

  /** Returns the bytes of one that has so many rows. */
  static double bytes(int size) {
    return 0.5 * Double.BYTES * size * (size + 1);
  }

  double get(int row, int column) {
    return triangle[row >= column ? first(row) + column : first(column) + row];
  }

  int size() {
    return size;
  }

  boolean isFinite() {
    return Double.isFinite(trace);
  }

  /** Writes both triangles into a matrix, which takes their shape, and returns that. */
  DMatrixRMaj copyTo(DMatrixRMaj matrix) {
    matrix.reshape(size, size);
    for (int i = 0; i < size; i++) {
      System.arraycopy(triangle, first(i), matrix.data, i * size, i + 1);
    }
    Matrices.mirrorLower(matrix);
    return matrix;
  }

  /**
   * Returns the covariances with one object for all that are equal. Readings make a tile forget how
   * it began, so tiles that have had the same ones for a while can share their work again.
   */
  static List<TileCovariance> merged(List<TileCovariance> all) {
    Map<TileCovariance, TileCovariance> shared = new HashMap<>();
    Deque<TileCovariance> near = new ArrayDeque<>();
    for (TileCovariance each :
        all.stream().distinct().sorted(Comparator.comparingDouble(one -> one.trace)).toList()) {
      near.removeIf(other -> other.trace < (1 - EQUAL) * each.trace);
      Optional<TileCovariance> equal = near.stream().filter(each::isCloseTo).findFirst();
      shared.put(each, equal.orElse(each));
      if (equal.isEmpty()) {
        near.add(each);
      }
    }
    return all.stream().map(each -> shared.getOrDefault(each, each)).toList();
  }

  private boolean isCloseTo(TileCovariance other) {
    if (other.size != size) {
      return false;
    }
    double[] sds = new double[size];
    for (int i = 0; i < size; i++) {
      sds[i] = Math.sqrt(Math.abs(get(i, i)));
      if (!(Math.abs(get(i, i) - other.get(i, i)) <= EQUAL * Math.abs(get(i, i)))) {
        return false;
      }
    }
    for (int i = 0, at = 0; i < size; i++, at++) {
      for (int j = 0; j < i; j++, at++) {
        if (!(Math.abs(triangle[at] - other.triangle[at]) <= EQUAL * sds[i] * sds[j])) {
          return false;
        }
      }
    }
    return true;
  }

  void write(DataOutput out) throws IOException {
    MatrixCodec.write(out, triangle);
    out.writeDouble(trace);
  }

  static TileCovariance read(DataInput in, int size) throws IOException {
    return new TileCovariance(size, MatrixCodec.read(in, first(size), 1, 1).data, in.readDouble());
  }
}
