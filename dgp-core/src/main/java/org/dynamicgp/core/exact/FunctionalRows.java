package org.dynamicgp.core.exact;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Block;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/** Matrices that have a row for each functional. */
final class FunctionalRows {
  private FunctionalRows() {}

  /** Returns a bᵀ. */
  static DMatrixRMaj products(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj products = new DMatrixRMaj(a.numRows, b.numRows);
    addProducts(1, a, b, products);
    return products;
  }

  /** Adds a multiple of a bᵀ to out. */
  static void addProducts(double factor, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj out) {
    if (a.getNumElements() > 0 && b.getNumElements() > 0) {
      Dense.multiplyAdd(factor, Block.of(a), Block.of(b).transpose(), Block.of(out));
    }
  }

  /** Returns one diagonal entry of a bᵀ. */
  static double dot(DMatrixRMaj a, DMatrixRMaj b, int row) {
    return Dense.dot(a.data, row * a.numCols, b.data, row * b.numCols, a.numCols);
  }

  /** Returns the rows of some matrices, one below another. */
  static DMatrixRMaj stack(List<DMatrixRMaj> parts, int width) {
    DMatrixRMaj all = new DMatrixRMaj(parts.stream().mapToInt(part -> part.numRows).sum(), width);
    int offset = 0;
    for (DMatrixRMaj part : parts) {
      System.arraycopy(part.data, 0, all.data, offset, part.getNumElements());
      offset += part.getNumElements();
    }
    return all;
  }

  /** Refuses work whose numbers would not fit in memory. */
  static void requireRoom(double numbers, String what, String advice) {
    double available = Runtime.getRuntime().maxMemory();
    if (Double.BYTES * numbers > available) {
      throw new InputException(
          "for "
              + what
              + " the exact DGP needs about "
              + Text.number(Double.BYTES * numbers / 1e9, 2)
              + " GB, and Java has "
              + Text.number(available / 1e9, 2)
              + " GB; "
              + advice
              + ", or raise -Xmx");
    }
  }
}
