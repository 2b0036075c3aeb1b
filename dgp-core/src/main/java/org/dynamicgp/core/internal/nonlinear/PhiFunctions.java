package org.dynamicgp.core.internal.nonlinear;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Exponential;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The exact solution of U′ = L U + B F over one length of time h, if F is a polynomial in time.
 * Here φ₁(z) = (eᶻ − 1) / z, and φₖ₊₁(z) = (φₖ(z) − 1/k!) / z.
 *
 * @param exponential exp(hL)
 * @param first h φ₁(hL) B, and so on for the second and third
 */
record PhiFunctions(
    SparseMatrix exponential, SparseMatrix first, SparseMatrix second, SparseMatrix third) {
  PhiFunctions() {
    this(new SparseMatrix(), new SparseMatrix(), new SparseMatrix(), new SparseMatrix());
  }

  /**
   * Returns the exponential whose first rows are exp(hL), φ₁ B, φ₂ B and φ₃ B side by side (Sidje,
   * 1998). Unlike the formulas, it loses no digits for slow modes.
   */
  static DMatrixRMaj augmented(DMatrixRMaj generator, DMatrixRMaj input, double length) {
    int size = generator.numRows;
    int width = input.numCols;
    DMatrixRMaj all = new DMatrixRMaj(size + 3 * width, size + 3 * width);
    CommonOps_DDRM.insert(Algebra.scaled(length, generator), all, 0, 0);
    CommonOps_DDRM.insert(input, all, 0, size);
    CommonOps_DDRM.insert(Algebra.identity(2 * width), all, size, size + width);
    return Exponential.balanced(all, 1);
  }

  /** Fills in one block, given its {@link #augmented} exponential and its rows of U and of F. */
  void add(DMatrixRMaj augmented, double length, int[] states, int[] forces) {
    for (int i = 0; i < states.length; i++) {
      for (int j = 0; j < states.length; j++) {
        exponential.add(states[i], states[j], augmented.get(i, j));
      }
      for (int j = 0, column = states.length; j < forces.length; j++, column++) {
        first.add(states[i], forces[j], length * augmented.get(i, column));
        second.add(states[i], forces[j], length * augmented.get(i, column + forces.length));
        third.add(states[i], forces[j], length * augmented.get(i, column + 2 * forces.length));
      }
    }
  }
}
