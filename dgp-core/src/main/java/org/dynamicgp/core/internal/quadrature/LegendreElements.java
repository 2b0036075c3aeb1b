package org.dynamicgp.core.internal.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.space.Axis;

/**
 * Orthonormal Legendre polynomials on each of some intervals, and zero elsewhere. They approximate
 * a smooth function as fast as Gauss rules on those intervals do, whatever it does at the ends.
 */
public final class LegendreElements implements AxisBasis {
  private final Axis axis;
  private final double[] edges;
  private final int terms;

  /** Takes the edges of the intervals in order, with both ends of the axis. */
  public LegendreElements(Axis axis, double[] edges, int terms) {
    this.axis = axis;
    this.edges = edges.clone();
    this.terms = terms;
  }

  @Override
  public Axis axis() {
    return axis;
  }

  @Override
  public int size() {
    return (edges.length - 1) * terms;
  }

  @Override
  public double[] breakpoints() {
    return edges.clone();
  }

  @Override
  public void evaluate(double x, double[] values) {
    Arrays.fill(values, 0, size(), 0);
    int p = interval(x);
    Legendre.values(onInterval(p, x), terms, values, p * terms);
    for (int a = 0; a < terms; a++) {
      values[p * terms + a] *= norm(p, a);
    }
  }

  /** Returns the integral of each function from the lower end to x. */
  double[] integrals(double x) {
    double[] integrals = new double[size()];
    int last = interval(x);
    for (int p = 0; p < last; p++) {
      integrals[p * terms] = 1 / norm(p, 0);
    }
    double[] legendre = Legendre.values(onInterval(last, x), terms + 1);
    for (int a = 0; a < terms; a++) {
      // (2a + 1) Pₐ is the slope of Pₐ₊₁ − Pₐ₋₁.
      double rise = legendre[a + 1] - (a == 0 ? -1 : legendre[a - 1]);
      integrals[last * terms + a] = 0.5 * rise / norm(last, a);
    }
    return integrals;
  }

  private int interval(double x) {
    int found = Arrays.binarySearch(edges, x);
    return Math.max(0, Math.min(edges.length - 2, found < 0 ? -found - 2 : found));
  }

  private double onInterval(int p, double x) {
    return 2 * (x - edges[p]) / (edges[p + 1] - edges[p]) - 1;
  }

  private double norm(int p, int degree) {
    return Math.sqrt((2 * degree + 1) / (edges[p + 1] - edges[p]));
  }

  public int terms() {
    return terms;
  }

  List<LegendrePanel> panels() {
    return IntStream.range(0, edges.length - 1)
        .mapToObj(
            p ->
                new LegendrePanel(
                    edges[p],
                    edges[p + 1],
                    p * terms,
                    Matrices.build(terms, terms, (a, i) -> a == i ? norm(p, a) : 0)))
        .toList();
  }
}
