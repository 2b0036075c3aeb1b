package org.dynamicgp.core.internal.quadrature;

import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/**
 * An interval on which a basis is polynomial. Row a of the coefficients holds the weights of Pₐ in
 * the functions from number first on; the other functions are zero here.
 */
record LegendrePanel(double lower, double upper, int first, DMatrixRMaj coefficients) {
  /** Interpolates the basis at this many Gauss nodes. */
  static LegendrePanel fit(AxisBasis basis, double lower, double upper, int nodes) {
    QuadratureRule rule = QuadratureRule.gauss(nodes);
    double[][] values = new double[nodes][basis.size()];
    int first = basis.size() - 1;
    int last = 0;
    for (int j = 0; j < nodes; j++) {
      double x = lower + 0.5 * (rule.nodes[j] + 1) * (upper - lower);
      basis.evaluate(x, values[j]);
      for (int i = 0; i < basis.size(); i++) {
        if (values[j][i] != 0) {
          Finite.require(values[j][i], x);
          first = Math.min(first, i);
          last = Math.max(last, i);
        }
      }
    }
    int from = first;
    DMatrixRMaj active =
        Matrices.build(nodes, Math.max(0, last - first + 1), (j, i) -> values[j][from + i]);
    return new LegendrePanel(lower, upper, first, Dense.multiply(rule.analysis, active));
  }

  double width() {
    return upper - lower;
  }

  /** Returns the number of functions that may be non-zero here. */
  int count() {
    return coefficients.numCols;
  }

  /** Returns the coefficients of the first few polynomials. */
  MatrixView leading(int terms) {
    return MatrixView.of(coefficients.data, 0, terms, count());
  }
}
