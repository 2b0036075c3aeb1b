package org.dynamicgp.core.internal.functional;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.quadrature.FieldIntegral;
import org.dynamicgp.core.internal.quadrature.Integral;
import org.dynamicgp.core.internal.quadrature.LegendrePanels;
import org.dynamicgp.core.internal.quadrature.MeanRule;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.core.space.PointSet;
import org.dynamicgp.core.space.Stencil;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The mean or the integral over a box, which may be flat along some axes. On a finite domain it is
 * the mean or the sum over the points in the box.
 */
public final class BoxAverage implements Functional {
  private static final int FEWEST_NODES = 4;
  private static final double MOST_NODES = 2e7;

  /** By dimension, the nodes on each axis of a rule that settles a smooth field. */
  private static final int[] QUICK = {1024, 36, 12};

  private final double[] lower;
  private final double[] upper;
  private final boolean integrates;

  public BoxAverage(double[] lower, double[] upper, boolean integrates) {
    this.lower = lower;
    this.upper = upper;
    this.integrates = integrates;
    boolean ordered = lower.length == upper.length && lower.length > 0;
    for (int k = 0; ordered && k < lower.length; k++) {
      ordered = lower[k] <= upper[k] && Double.isFinite(upper[k] - lower[k]);
    }
    if (!ordered) {
      throw new InputException(this + " must run from lower to higher finite coordinates");
    }
  }

  @Override
  public double[] lower() {
    return lower;
  }

  @Override
  public double[] upper() {
    return upper;
  }

  @Override
  public boolean integrates() {
    return integrates;
  }

  @Override
  public void requireInside(Domain domain) {
    if (domain instanceof PointSet set) {
      if (members(set).isEmpty()) {
        throw new InputException(this + " holds no point of the domain");
      }
    } else if (!domain.contains(lower) || !domain.contains(upper)) {
      throw new InputException(this + " is not inside the domain, " + domain);
    }
  }

  @Override
  public double of(Field field, Domain domain) {
    if (domain instanceof PointSet) {
      return sum(field, stencil(domain, k -> 1, 0, 1));
    }
    if (field instanceof Field.Constant constant) {
      return scale() * constant.level();
    }
    if (wide().length == 0) {
      return Finite.require(field.value(lower), lower);
    }
    int count = QUICK[wide().length - 1];
    double coarse = sum(field, stencil(domain, k -> count, 0, 1));
    double fine = sum(field, stencil(domain, k -> count + count / 3 + 1, 0, 1));
    if (Math.abs(fine - coarse) < 1e-12 * Math.abs(fine)) {
      return fine;
    }
    List<LegendrePanels> cells =
        Arrays.stream(wide())
            .mapToObj(
                k -> LegendrePanels.of(BasisType.BINS.on(new Axis("x", lower[k], upper[k]), 1)))
            .toList();
    return accept(FieldIntegral.of(cells, embedded(field)))[0] * scale() / measure();
  }

  @Override
  public double[] of(Basis basis) {
    if (basis.factors().isEmpty()) {
      return sum(basis, Field.constant(1));
    }
    DMatrixRMaj row = Matrices.kronecker(factors(basis, lower, upper));
    CommonOps_DDRM.scale(scale(), row);
    return row.data;
  }

  @Override
  public double of(Basis basis, double[] coefficients, int offset) {
    return basis.factors().isEmpty()
        ? Functional.super.of(basis, coefficients, offset)
        : scale() * mean(basis, lower, upper, coefficients, offset);
  }

  /** Sums over one axis of a tensor basis after another, which skips the zeros of a local one. */
  static double mean(
      Basis basis, double[] lower, double[] upper, double[] coefficients, int offset) {
    MatrixView rest = MatrixView.of(coefficients, offset, 1, basis.size());
    for (DMatrixRMaj factor : factors(basis, lower, upper)) {
      MatrixView runs =
          MatrixView.of(rest.data, rest.offset, factor.numCols, rest.columns / factor.numCols);
      rest = MatrixView.of(Dense.multiply(MatrixView.of(factor), runs));
    }
    return rest.get(0, 0);
  }

  private static List<DMatrixRMaj> factors(Basis basis, double[] lower, double[] upper) {
    List<DMatrixRMaj> rows = new ArrayList<>();
    for (AxisBasis axis : basis.factors()) {
      int k = rows.size();
      rows.add(DMatrixRMaj.wrap(1, axis.size(), MeanRule.means(axis, lower[k], upper[k])));
    }
    return rows;
  }

  /** Returns its value for a weight times each function of a basis that does not factor. */
  double[] sum(Basis basis, Field weight) {
    int count = 24 + 6 * (int) Math.pow(basis.size(), 1.0 / lower.length);
    Stencil nodes = stencil(basis.domain(), k -> count, 0, 1);
    double[] values = new double[basis.size()];
    double[] sums = new double[values.length];
    for (int i = 0; i < nodes.size(); i++) {
      double[] x = nodes.point(i);
      basis.evaluate(x, values);
      double share = nodes.weight(i) * Finite.require(weight.value(x), x);
      Dense.axpy(share, values, 0, sums, 0, sums.length);
    }
    return sums;
  }

  private static double sum(Field field, Stencil nodes) {
    double sum = 0;
    for (int i = 0; i < nodes.size(); i++) {
      double[] x = nodes.point(i);
      sum += nodes.weight(i) * Finite.require(field.value(x), x);
    }
    return sum;
  }

  @Override
  public Stencil stencil(Domain domain, PerAxis spacing, int component, double factor) {
    IntUnaryOperator counts =
        k ->
            Math.max(
                FEWEST_NODES,
                (int) Math.ceil((upper[k] - lower[k]) / spacing.get(k, lower.length) - 1e-6));
    return stencil(domain, counts, component, factor);
  }

  private Stencil stencil(Domain domain, IntUnaryOperator counts, int component, double factor) {
    List<double[]> points;
    double[] weights;
    if (domain instanceof PointSet set) {
      points = members(set);
      weights = new double[points.size()];
      Arrays.fill(weights, integrates ? factor : factor / weights.length);
    } else {
      if (Arrays.stream(wide()).map(counts).asDoubleStream().reduce(1, (a, b) -> a * b)
          > MOST_NODES) {
        throw new InputException(this + " needs too many points at that spacing");
      }
      List<MeanRule> axes =
          IntStream.range(0, lower.length)
              .mapToObj(k -> MeanRule.gauss(lower[k], upper[k], counts.applyAsInt(k)))
              .toList();
      double scale = factor * scale();
      points = Grids.product(axes.stream().map(axis -> axis.places).toList());
      weights =
          Grids.product(axes.stream().map(axis -> axis.weights).toList()).stream()
              .mapToDouble(w -> Arrays.stream(w).reduce(scale, (a, b) -> a * b))
              .toArray();
    }
    int[] components = new int[weights.length];
    Arrays.fill(components, component);
    return new Stencil(components, points, weights);
  }

  private List<double[]> members(PointSet set) {
    return set.points().stream()
        .filter(x -> x.length == lower.length)
        .filter(
            x -> IntStream.range(0, x.length).allMatch(k -> lower[k] <= x[k] && x[k] <= upper[k]))
        .toList();
  }

  /** Returns the field as a function of the coordinates along which the box is not flat. */
  private Field embedded(Field field) {
    int[] wide = wide();
    double[] x = lower.clone();
    return free -> {
      for (int k = 0; k < wide.length; k++) {
        x[wide[k]] = free[k];
      }
      return field.value(x);
    };
  }

  /** Returns the integrals, unless they are far from their tolerance. */
  double[] accept(Integral integral) {
    if (!(integral.error() <= 1e-3)) {
      throw new InputException("the function is too rough or singular to integrate over " + this);
    }
    return integral.value().data;
  }

  private int[] wide() {
    return IntStream.range(0, lower.length).filter(k -> lower[k] < upper[k]).toArray();
  }

  private double measure() {
    return Arrays.stream(wide()).mapToDouble(k -> upper[k] - lower[k]).reduce(1, (a, b) -> a * b);
  }

  private double scale() {
    return integrates ? measure() : 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BoxAverage that
        && integrates == that.integrates
        && Arrays.equals(lower, that.lower)
        && Arrays.equals(upper, that.upper);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(lower) + Arrays.hashCode(upper);
  }

  @Override
  public String toString() {
    return "the region from " + Text.point(lower) + " to " + Text.point(upper);
  }
}
