package org.dynamicgp.core.internal.nonlinear;

import java.util.Arrays;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.internal.quadrature.Legendre;
import org.dynamicgp.core.space.Axis;

/**
 * The continuous functions that are a polynomial on each of some equal cells: the hats, and then
 * for each cell the differences Pₖ − Pₖ₋₂ of Legendre polynomials, which are zero at its ends.
 */
record ContinuousElements(Axis axis, int cells, int degree) implements AxisBasis {
  @Override
  public int size() {
    return cells * degree + 1;
  }

  @Override
  public void evaluate(double x, double[] values) {
    Arrays.fill(values, 0, size(), 0);
    double position = (x - axis.lower()) / axis.length() * cells;
    int cell = Math.max(0, Math.min(cells - 1, (int) position));
    values[cell + 1] = position - cell;
    values[cell] = 1 - values[cell + 1];
    double[] legendre = new double[degree + 1];
    Legendre.values(2 * (position - cell) - 1, degree + 1, legendre, 0);
    for (int k = 2; k <= degree; k++) {
      values[cells + cell * (degree - 1) + k - 1] = legendre[k] - legendre[k - 2];
    }
  }

  @Override
  public double[] breakpoints() {
    return axis.grid(cells + 1);
  }
}
