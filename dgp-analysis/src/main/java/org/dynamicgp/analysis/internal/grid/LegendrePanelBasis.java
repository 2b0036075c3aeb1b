package org.dynamicgp.analysis.internal.grid;

import java.util.Arrays;
import org.dynamicgp.core.basis.AxisBasis;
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
    double t = 2 * (position - panel) - 1;
    double previous = 0;
    double current = 1;
    for (int k = 0; first + k < (panel + 1) * size / panels; k++) {
      values[first + k] = current * Math.sqrt((2 * k + 1) * panels / axis.length());
      double next = ((2 * k + 1) * t * current - k * previous) / (k + 1);
      previous = current;
      current = next;
    }
  }

  @Override
  public double[] breakpoints() {
    return axis.grid(panels() + 1);
  }
}
