package org.dynamicgp.core.internal.functional;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.core.space.Stencil;
import org.jspecify.annotations.Nullable;

/** The value at a point. */
public final class Point implements Functional {
  private final double[] x;

  public Point(double[] x) {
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
    return of(basis, new double[basis.size()]);
  }

  @Override
  public double[] of(Basis basis, double[] buffer) {
    basis.evaluate(x, buffer);
    return buffer;
  }

  @Override
  public double of(Basis basis, double[] coefficients, int offset) {
    return basis.factors().isEmpty()
        ? Functional.super.of(basis, coefficients, offset)
        : Region.mean(basis, x, x, coefficients, offset);
  }

  @Override
  public Stencil stencil(Domain domain, PerAxis spacing, int component, double factor) {
    return new Stencil(new int[] {component}, List.of(x), new double[] {factor});
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Point that && Arrays.equals(x, that.x);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(x);
  }
}
