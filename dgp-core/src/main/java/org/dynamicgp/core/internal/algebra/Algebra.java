package org.dynamicgp.core.internal.algebra;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Matrix expressions as the equations state them. No argument is changed. */
public final class Algebra {
  private Algebra() {}

  /** Returns a b. */
  public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return Dense.multiply(a, b);
  }

  /** Returns a bᵀ. */
  public static DMatrixRMaj timesTransposed(DMatrixRMaj a, DMatrixRMaj b) {
    return a.getNumElements() == 0 || b.getNumElements() == 0
        ? new DMatrixRMaj(a.numRows, b.numRows)
        : Dense.multiply(MatrixView.of(a), MatrixView.of(b).transpose());
  }

  /** Adds a multiple of a bᵀ to out, which is the one argument that changes. */
  public static void addTimesTransposed(
      double factor, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj out) {
    if (a.getNumElements() > 0 && b.getNumElements() > 0) {
      Dense.multiplyAdd(factor, MatrixView.of(a), MatrixView.of(b).transpose(), MatrixView.of(out));
    }
  }

  /** Returns one diagonal entry of a bᵀ. */
  public static double rowProduct(DMatrixRMaj a, DMatrixRMaj b, int row) {
    return Dense.dot(a.data, row * a.numCols, b.data, row * b.numCols, a.numCols);
  }

  /** Returns aᵀ b. */
  public static DMatrixRMaj transposedTimes(DMatrixRMaj a, DMatrixRMaj b) {
    return Dense.multiply(MatrixView.of(a).transpose(), MatrixView.of(b));
  }

  /** Returns a p aᵀ for a symmetric p. The result is symmetric to the last bit. */
  public static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj p) {
    DMatrixRMaj result = new DMatrixRMaj(a.numRows, a.numRows);
    Dense.symmetricMultiplyAdd(1, MatrixView.of(times(a, p)), MatrixView.of(a).transpose(), result);
    return result;
  }

  /** Returns aᵀ a. */
  public static DMatrixRMaj gram(DMatrixRMaj a) {
    DMatrixRMaj result = new DMatrixRMaj(a.numCols, a.numCols);
    Dense.symmetricMultiplyAdd(1, MatrixView.of(a).transpose(), MatrixView.of(a), result);
    return result;
  }

  public static DMatrixRMaj sum(DMatrixRMaj first, DMatrixRMaj... others) {
    DMatrixRMaj sum = first.copy();
    for (DMatrixRMaj other : others) {
      CommonOps_DDRM.addEquals(sum, other);
    }
    return sum;
  }

  public static DMatrixRMaj minus(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.subtract(a, b, null);
  }

  public static DMatrixRMaj scaled(double factor, DMatrixRMaj a) {
    DMatrixRMaj result = a.copy();
    CommonOps_DDRM.scale(factor, result);
    return result;
  }

  public static DMatrixRMaj transposed(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }

  /** Returns a + aᵀ. */
  public static DMatrixRMaj plusTransposed(DMatrixRMaj a) {
    return sum(a, transposed(a));
  }

  /** Returns (a + aᵀ) / 2. */
  public static DMatrixRMaj symmetric(DMatrixRMaj a) {
    return scaled(0.5, plusTransposed(a));
  }

  public static DMatrixRMaj identity(int size) {
    return CommonOps_DDRM.identity(size);
  }

  /** Returns the rows of a above those of b. */
  public static DMatrixRMaj stack(DMatrixRMaj a, DMatrixRMaj b) {
    return stack(List.of(a, b), a.numCols);
  }

  /** Returns the rows of some matrices of one width, one below another. */
  public static DMatrixRMaj stack(List<DMatrixRMaj> parts, int width) {
    DMatrixRMaj all = new DMatrixRMaj(parts.stream().mapToInt(part -> part.numRows).sum(), width);
    int offset = 0;
    for (DMatrixRMaj part : parts) {
      System.arraycopy(part.data, 0, all.data, offset, part.getNumElements());
      offset += part.getNumElements();
    }
    return all;
  }

  /** Returns the largest magnitude of an entry; NaN if there is a NaN. */
  public static double largest(DMatrixRMaj a) {
    double largest = 0;
    for (int i = 0; i < a.getNumElements(); i++) {
      largest = Math.max(largest, Math.abs(a.data[i]));
    }
    return largest;
  }

  /** Returns the largest sum of magnitudes in a row, which bounds every eigenvalue. */
  public static double rowNorm(DMatrixRMaj a) {
    double largest = 0;
    for (int i = 0; i < a.numRows; i++) {
      double sum = 0;
      for (int j = i * a.numCols; j < (i + 1) * a.numCols; j++) {
        sum += Math.abs(a.data[j]);
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}
