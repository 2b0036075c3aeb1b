package org.dynamicgp.core.basis;

import java.util.Arrays;
import org.dynamicgp.core.space.PointSet;

/** The complete basis of a finite domain: a coefficient is the field's value at a point. */
record IndicatorBasis(PointSet domain) implements Basis {
  @Override
  public int size() {
    return domain.size();
  }

  @Override
  public void evaluate(double[] x, double[] values) {
    domain.requireContains(x);
    Arrays.fill(values, 0, size(), 0);
    values[domain.indexOf(x)] = 1;
  }
}
