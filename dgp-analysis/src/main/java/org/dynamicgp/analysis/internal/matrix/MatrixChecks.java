package org.dynamicgp.analysis.internal.matrix;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/** Checks of the matrices that users give to the solvers. */
public final class MatrixChecks {
  private MatrixChecks() {}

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
    if (!Double.isFinite(Algebra.largest(a))) {
      throw new InputException(name + " has an entry that is not finite");
    }
  }
}
