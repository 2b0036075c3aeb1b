package org.dynamicgp.core.internal.functional;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.quadrature.FieldIntegral;
import org.dynamicgp.core.internal.quadrature.LegendrePanels;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.core.space.PointSet;
import org.dynamicgp.core.space.Stencil;

/** The integral over a box of the field times a weight function, which may have jumps. */
public final class WeightedIntegral implements Functional {
  /** By dimension, the fewest points on each axis of a stencil: a weight has detail of its own. */
  private static final int[] FEWEST_NODES = {192, 24, 12};

  private final Box box;
  private final BoxAverage region;
  private final Field weight;

  /** The integrals are adaptive, and so too slow to repeat at every step. */
  private final Map<Basis, double[]> rows = Collections.synchronizedMap(new WeakHashMap<>());

  private final Map<Field, Double> values = Collections.synchronizedMap(new WeakHashMap<>());

  public WeightedIntegral(Box box, Field weight) {
    this.box = box;
    this.weight = weight;
    region =
        new BoxAverage(
            box.axes().stream().mapToDouble(Axis::lower).toArray(),
            box.axes().stream().mapToDouble(Axis::upper).toArray(),
            true);
  }

  @Override
  public double[] lower() {
    return region.lower();
  }

  @Override
  public double[] upper() {
    return region.upper();
  }

  @Override
  public boolean integrates() {
    return true;
  }

  @Override
  public void requireInside(Domain domain) {
    region.requireInside(domain);
  }

  @Override
  public double of(Field field, Domain domain) {
    if (field instanceof Field.Constant constant && constant.level() == 0) {
      return 0;
    }
    Field product = x -> weight.value(x) * field.value(x);
    return domain instanceof PointSet
        ? region.of(product, domain)
        : values.computeIfAbsent(field, unused -> region.of(product, domain));
  }

  @Override
  public double[] of(Basis basis) {
    return rows.computeIfAbsent(basis, this::integrate);
  }

  private double[] integrate(Basis basis) {
    try {
      if (basis.factors().isEmpty()) {
        return region.sum(basis, weight);
      }
      List<LegendrePanels> axes =
          IntStream.range(0, box.dimension())
              .mapToObj(k -> LegendrePanels.of(new Window(basis.factors().get(k), box.axis(k))))
              .toList();
      return region.accept(FieldIntegral.of(axes, weight));
    } catch (InputException e) {
      throw new InputException("a sensor's weight: " + e.getMessage(), e);
    }
  }

  @Override
  public Stencil stencil(Domain domain, PerAxis spacing, int component, double factor) {
    int dimension = box.dimension();
    double[] finer = new double[dimension];
    Arrays.setAll(
        finer,
        k ->
            Math.min(
                spacing.get(k, dimension), box.axis(k).length() / FEWEST_NODES[dimension - 1]));
    Stencil plain = region.stencil(domain, PerAxis.of("spacing", finer), component, factor);
    List<double[]> points = IntStream.range(0, plain.size()).mapToObj(plain::point).toList();
    double[] weights = new double[plain.size()];
    Arrays.setAll(
        weights, i -> plain.weight(i) * Finite.require(weight.value(points.get(i)), points.get(i)));
    return new Stencil(
        IntStream.range(0, plain.size()).map(plain::component).toArray(), points, weights);
  }

  /** A basis seen on a part of its axis. */
  private record Window(AxisBasis basis, Axis axis) implements AxisBasis {
    @Override
    public int size() {
      return basis.size();
    }

    @Override
    public void evaluate(double x, double[] values) {
      basis.evaluate(x, values);
    }

    @Override
    public double[] breakpoints() {
      return basis.breakpoints();
    }

    @Override
    public Optional<BasisType> type() {
      return basis.type();
    }
  }
}
