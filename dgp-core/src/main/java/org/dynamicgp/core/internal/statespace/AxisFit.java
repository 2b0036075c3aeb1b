package org.dynamicgp.core.internal.statespace;

import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.GramMatrix;
import org.dynamicgp.core.internal.quadrature.MeanRule;
import org.ejml.data.DMatrixRMaj;

/**
 * The L2 projection on the functions of one axis, by a quadrature that is exact for their products.
 */
final class AxisFit {
  final double[] places;

  /** Uᵀ W, with a column for each node. */
  private final DMatrixRMaj weighted;

  private final GramMatrix gram;

  AxisFit(AxisBasis basis) {
    MeanRule rule = MeanRule.of(basis, basis.axis().lower(), basis.axis().upper(), 1);
    places = rule.places;
    DMatrixRMaj values = new DMatrixRMaj(places.length, basis.size());
    double[] row = new double[basis.size()];
    for (int i = 0; i < places.length; i++) {
      basis.evaluate(places[i], row);
      System.arraycopy(row, 0, values.data, i * row.length, row.length);
    }
    weighted =
        Matrices.build(basis.size(), places.length, (j, i) -> rule.weights[i] * values.get(i, j));
    gram = new GramMatrix(Algebra.symmetric(Dense.multiply(weighted, values)));
  }

  /** Returns the matrix that turns a function's values at the places into its coefficients. */
  DMatrixRMaj coefficients() {
    return gram.solve(weighted.copy());
  }

  /** Returns the inverse of the Gram matrix times b. */
  DMatrixRMaj solve(DMatrixRMaj b) {
    return gram.solve(b.copy());
  }
}
