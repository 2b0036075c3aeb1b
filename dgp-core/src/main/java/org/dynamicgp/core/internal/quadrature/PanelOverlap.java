package org.dynamicgp.core.internal.quadrature;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The cross-correlation Rₐᵦ(r) = ∫ Pₐ(x) Pᵦ(x − r) dx of the polynomials of two panels, the first
 * of half-width 1. It is itself a polynomial on each of two or three stretches of r.
 */
final class PanelOverlap {
  private static final Map<Integer, PanelOverlap> EQUAL = new ConcurrentHashMap<>();

  /** The ends of the stretches, measured from the lag between the panels' centres. */
  final double[] edges;

  private final int terms;
  private final double ratio;
  private final @Nullable DMatrixRMaj[] series;

  private PanelOverlap(int terms, double ratio) {
    this.terms = terms;
    this.ratio = ratio;
    double inner = Math.abs(1 - ratio);
    edges =
        ratio == 1 ? new double[] {-2, 0, 2} : new double[] {-1 - ratio, -inner, inner, 1 + ratio};
    series = new DMatrixRMaj[edges.length - 1];
  }

  /** Returns the overlap with a second panel whose half-width is the ratio. */
  static PanelOverlap of(int terms, double ratio) {
    return ratio == 1
        ? EQUAL.computeIfAbsent(terms, n -> new PanelOverlap(n, 1))
        : new PanelOverlap(terms, ratio);
  }

  /**
   * Returns the Legendre series of R on one stretch: a row for each degree, a column for (a, b).
   */
  synchronized DMatrixRMaj series(int stretch) {
    DMatrixRMaj known = series[stretch];
    if (known == null) {
      QuadratureRule rule = QuadratureRule.gauss(2 * terms);
      DMatrixRMaj values = new DMatrixRMaj(2 * terms, terms * terms);
      for (int m = 0; m < 2 * terms; m++) {
        double r =
            edges[stretch] + 0.5 * (rule.nodes[m] + 1) * (edges[stretch + 1] - edges[stretch]);
        correlate(r, MatrixView.of(values.data, m * terms * terms, terms, terms));
      }
      known = Dense.multiply(rule.analysis, values);
      series[stretch] = known;
    }
    return known;
  }

  private void correlate(double r, MatrixView out) {
    QuadratureRule rule = QuadratureRule.gauss(terms);
    double from = Math.max(-1, r - ratio);
    double half = 0.5 * (Math.min(1, r + ratio) - from);
    double[] first = new double[terms * terms];
    double[] second = new double[terms * terms];
    for (int j = 0; j < terms; j++) {
      double x = from + (rule.nodes[j] + 1) * half;
      Legendre.values(x, terms, first, j * terms);
      Legendre.values((x - r) / ratio, terms, second, j * terms);
      for (int a = 0; a < terms; a++) {
        first[j * terms + a] *= rule.weights[j];
      }
    }
    Dense.multiplyAdd(
        half,
        MatrixView.of(first, 0, terms, terms).transpose(),
        MatrixView.of(second, 0, terms, terms),
        out);
  }
}
