package org.dynamicgp.analysis.internal.matrix;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Block;
import org.dynamicgp.core.internal.algebra.Dense;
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
    return Dense.multiply(Block.of(a), Block.of(b).transpose());
  }

  /** Returns aᵀ b. */
  public static DMatrixRMaj transposedTimes(DMatrixRMaj a, DMatrixRMaj b) {
    return Dense.multiply(Block.of(a).transpose(), Block.of(b));
  }

  /** Returns a p aᵀ for a symmetric p. The result is symmetric to the last bit. */
  public static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj p) {
    DMatrixRMaj result = new DMatrixRMaj(a.numRows, a.numRows);
    Dense.symmetricMultiplyAdd(1, Block.of(times(a, p)), Block.of(a).transpose(), result);
    return result;
  }

  /** Returns aᵀ a. */
  public static DMatrixRMaj gram(DMatrixRMaj a) {
    DMatrixRMaj result = new DMatrixRMaj(a.numCols, a.numCols);
    Dense.symmetricMultiplyAdd(1, Block.of(a).transpose(), Block.of(a), result);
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
    DMatrixRMaj both = new DMatrixRMaj(a.numRows + b.numRows, a.numCols);
    System.arraycopy(a.data, 0, both.data, 0, a.getNumElements());
    System.arraycopy(b.data, 0, both.data, a.getNumElements(), b.getNumElements());
    return both;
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

  /** Refuses a matrix of another shape, or with an entry that is not finite. */
  public static void require(String name, DMatrixRMaj a, int rows, int columns) {
    if (a.numRows != rows || a.numCols != columns) {
      throw new InputException(
          name
              + " is "
              + a.numRows
              + " by "
              + a.numCols
              + ", but must be "
              + rows
              + " by "
              + columns);
    }
    if (!Double.isFinite(largest(a))) {
      throw new InputException(name + " has an entry that is not finite");
    }
  }
}
