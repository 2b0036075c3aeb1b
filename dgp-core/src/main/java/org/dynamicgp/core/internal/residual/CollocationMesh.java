package org.dynamicgp.core.internal.residual;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;

/**
 * The centres of equal cells on a box, or the points of a finite domain. Least squares on them
 * stands in for L2 projection, so that a residual is a finite sum of the field's values, and its
 * covariance is one however rough the field is.
 */
final class CollocationMesh {
  final Domain domain;
  final List<double[]> points;

  /** The coordinates along each axis of a box; none on a finite domain. */
  final List<double[]> axes;

  private CollocationMesh(Domain domain, List<double[]> axes, List<double[]> points) {
    this.domain = domain;
    this.axes = axes;
    this.points = points;
  }

  /**
   * Returns a mesh that is finer than a basis: by the largest factor in a range that keeps it
   * within a number of points, or else by the least.
   */
  static CollocationMesh finerThan(Basis basis, double least, double most, int budget) {
    if (!(basis.domain() instanceof Box box)) {
      return new CollocationMesh(basis.domain(), List.of(), ((PointSet) basis.domain()).points());
    }
    int dimension = box.dimension();
    double affordable = Math.pow((double) budget / basis.size(), 1.0 / dimension);
    double factor = Math.max(least, Math.min(most, affordable));
    List<double[]> axes = new ArrayList<>();
    for (int k = 0; k < dimension; k++) {
      int size = sizeAlong(basis, k);
      // Each bin, or each span between two nodes, gets the same number of cells.
      int pieces =
          basis.factors().isEmpty()
              ? 1
              : Math.max(1, basis.factors().get(k).breakpoints().length - 1);
      axes.add(box.axis(k).centres(pieces * (int) Math.ceil(factor * size / pieces)));
    }
    return new CollocationMesh(box, axes, Grids.product(axes));
  }

  /** Returns about how many functions of a basis on a box lie along an axis. */
  static int sizeAlong(Basis basis, int axis) {
    return basis.factors().isEmpty()
        ? (int) Math.ceil(Math.pow(basis.size(), 1.0 / basis.domain().dimension()))
        : basis.factors().get(axis).size();
  }

  /** Returns the width of a cell along each axis. */
  double[] spacing() {
    return domain instanceof Box box
        ? IntStream.range(0, axes.size())
            .mapToDouble(k -> box.axis(k).length() / axes.get(k).length)
            .toArray()
        : new double[] {1};
  }

  /** Returns a basis of a trigonometric family with as many functions as the mesh has points. */
  Basis complete(BasisType family) {
    return ReferenceBases.on(
        domain, family, () -> axes.stream().mapToInt(axis -> axis.length).toArray());
  }

  /** Returns the Kronecker factors of the matrix with a row of a basis's values for each point. */
  List<DMatrixRMaj> values(Basis basis) {
    if (basis.factors().isEmpty()) {
      return List.of(
          rows(points.size(), basis.size(), (i, row) -> basis.evaluate(points.get(i), row)));
    }
    List<DMatrixRMaj> factors = new ArrayList<>();
    for (AxisBasis factor : basis.factors()) {
      double[] x = axes.get(factors.size());
      factors.add(rows(x.length, factor.size(), (i, row) -> factor.evaluate(x[i], row)));
    }
    return factors;
  }

  private static DMatrixRMaj rows(int count, int size, BiConsumer<Integer, double[]> evaluate) {
    double[][] rows = new double[count][size];
    for (int i = 0; i < count; i++) {
      evaluate.accept(i, rows[i]);
    }
    return new DMatrixRMaj(rows);
  }
}
