package org.dynamicgp.core.internal.functional;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.kalman.RowAccumulator;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.core.space.Stencil;
import org.jspecify.annotations.Nullable;

/** The value at a point. */
public final class PointValue implements Functional {
  private final double[] x;

  public PointValue(double[] x) {
    this.x = x;
  }

  @Override
  public double[] lower() {
    return x;
  }

  @Override
  public double[] upper() {
    return x;
  }

  @Override
  public boolean integrates() {
    return false;
  }

  @Override
  public void requireInside(Domain domain) {
    domain.requireContains(x);
  }

  @Override
  public double of(Field field, Domain domain) {
    return Finite.require(field.value(x), x);
  }

  @Override
  public double[] of(Basis basis) {
    double[] values = new double[basis.size()];
    basis.evaluate(x, values);
    return values;
  }

  /**
   * A tensor basis is evaluated axis by axis, so that the zeros of a local one are never formed.
   */
  @Override
  public void addTo(RowAccumulator row, int column, double weight, Basis basis) {
    List<AxisBasis> factors = basis.factors();
    if (factors.size() < 2) {
      double[] values = row.buffer(basis.size());
      basis.evaluate(x, values);
      row.add(column, weight, values, 0, basis.size());
      return;
    }
    double[][] values = new double[factors.size()][];
    for (int k = 0; k < values.length; k++) {
      values[k] = new double[factors.get(k).size()];
      factors.get(k).evaluate(x[k], values[k]);
    }
    addProduct(row, column, basis.size(), weight, values, 0);
  }

  /**
   * Adds a multiple of the Kronecker product of the values from one axis on, which has this length.
   */
  private static void addProduct(
      RowAccumulator row, int column, int length, double weight, double[][] values, int axis) {
    double[] along = values[axis];
    if (axis == values.length - 1) {
      row.add(column, weight, along, 0, length);
      return;
    }
    int stride = length / along.length;
    for (int i = 0; i < along.length; i++) {
      if (along[i] != 0) {
        addProduct(row, column + i * stride, stride, weight * along[i], values, axis + 1);
      }
    }
  }

  @Override
  public double of(Basis basis, double[] coefficients, int offset) {
    return basis.factors().isEmpty()
        ? Functional.super.of(basis, coefficients, offset)
        : BoxAverage.mean(basis, x, x, coefficients, offset);
  }

  @Override
  public Stencil stencil(Domain domain, PerAxis spacing, int component, double factor) {
    return new Stencil(new int[] {component}, List.of(x), new double[] {factor});
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PointValue that && Arrays.equals(x, that.x);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(x);
  }
}
