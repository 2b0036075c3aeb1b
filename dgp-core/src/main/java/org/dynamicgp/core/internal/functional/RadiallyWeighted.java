package org.dynamicgp.core.internal.functional;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.core.space.Stencil;

/**
 * An average or an integral over a range of radii, with the measure r dr or r² dr in place of dr.
 */
record RadiallyWeighted(Functional flat, Geometry geometry) implements Functional {
  @Override
  public double[] lower() {
    return flat.lower();
  }

  @Override
  public double[] upper() {
    return flat.upper();
  }

  @Override
  public boolean integrates() {
    return flat.integrates();
  }

  @Override
  public void requireInside(Domain domain) {
    flat.requireInside(domain);
  }

  /** Returns the measure's density, which for an average has the mean 1. */
  private double weight(double r) {
    double from = lower()[0];
    double to = upper()[0];
    // Simpson's rule is exact for the density.
    double mean =
        (geometry.weight(from) + 4 * geometry.weight((from + to) / 2) + geometry.weight(to)) / 6;
    return geometry.weight(r) / (integrates() ? 1 : mean);
  }

  @Override
  public double of(Field field, Domain domain) {
    return field instanceof Field.Constant constant && constant.level() == 0
        ? 0
        : flat.of(x -> weight(x[0]) * field.value(x), domain);
  }

  @Override
  public double[] of(Basis basis) {
    List<AxisBasis> factors = new ArrayList<>(basis.factors());
    factors.set(0, new WeightedBasis(factors.get(0), this));
    return flat.of(Basis.product(factors.toArray(AxisBasis[]::new)));
  }

  @Override
  public Stencil stencil(Domain domain, PerAxis spacing, int component, double factor) {
    Stencil plain = flat.stencil(domain, spacing, component, factor);
    return plain.times(x -> weight(x[0]));
  }

  private record WeightedBasis(AxisBasis basis, RadiallyWeighted measure) implements AxisBasis {
    @Override
    public Axis axis() {
      return basis.axis();
    }

    @Override
    public int size() {
      return basis.size();
    }

    @Override
    public void evaluate(double r, double[] values) {
      basis.evaluate(r, values);
      Dense.scale(measure.weight(r), values, 0, values, 0, size());
    }

    @Override
    public double[] breakpoints() {
      return basis.breakpoints();
    }
  }
}
