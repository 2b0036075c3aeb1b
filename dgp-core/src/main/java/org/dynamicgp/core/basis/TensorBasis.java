package org.dynamicgp.core.basis;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.space.Box;

/** All products of one function from each axis. */
record TensorBasis(List<AxisBasis> factors, Box domain, int size) implements Basis {
  TensorBasis(List<AxisBasis> factors) {
    this(factors, new Box(factors.stream().map(AxisBasis::axis).toList()), count(factors));
  }

  private static int count(List<AxisBasis> factors) {
    double count = 1;
    for (AxisBasis factor : factors) {
      count *= Require.atLeast("the size of a basis", factor.size(), 1);
    }
    if (count > Integer.MAX_VALUE) {
      throw new InputException("a basis of " + Text.number(count) + " functions is too large");
    }
    return (int) count;
  }

  @Override
  public void evaluate(double[] x, double[] values) {
    factors.get(0).evaluate(x[0], values);
    int filled = factors.get(0).size();
    for (int k = 1; k < factors.size(); k++) {
      double[] along = new double[factors.get(k).size()];
      factors.get(k).evaluate(x[k], along);
      // Backwards, so that each value is read before its place is overwritten.
      for (int i = filled - 1; i >= 0; i--) {
        double value = values[i];
        for (int j = 0; j < along.length; j++) {
          values[i * along.length + j] = value * along[j];
        }
      }
      filled *= along.length;
    }
  }
}
