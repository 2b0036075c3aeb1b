package org.dynamicgp.analysis.internal.grid;

import java.util.Arrays;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.internal.quadrature.Legendre;
import org.dynamicgp.core.space.Axis;

/**
 * Orthonormal Legendre polynomials on equal panels. They assume nothing about the boundary, so they
 * converge faster than any power of their number for a field that is smooth inside the domain.
 */
record LegendrePanelBasis(Axis axis, int size) implements AxisBasis {
  private static final int MOST_TERMS = 20;

  private int panels() {
    return (size + MOST_TERMS - 1) / MOST_TERMS;
  }

  @Override
  public void evaluate(double x, double[] values) {
    Arrays.fill(values, 0, size, 0);
    int panels = panels();
    double position = (x - axis.lower()) / axis.length() * panels;
    int panel = Math.max(0, Math.min(panels - 1, (int) position));
    int first = panel * size / panels;
    int terms = (panel + 1) * size / panels - first;
    Legendre.values(2 * (position - panel) - 1, terms, values, first);
    for (int k = 0; k < terms; k++) {
      values[first + k] *= Math.sqrt((2 * k + 1) * panels / axis.length());
    }
  }

  @Override
  public double[] breakpoints() {
    return axis.grid(panels() + 1);
  }
}
