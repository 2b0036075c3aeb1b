package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.space.Stencil;

/** What a sensor reads of the residual, with the work done for it so far. Threads may share it. */
final class ResidualSite {
  final Stencil stencil;

  /** By component, the stencil's points. */
  final double[][][] points;

  /** By component, their weights. */
  final double[][] weights;

  /** By shape, its h, once that has been needed. */
  final AtomicReferenceArray<double[]> halves;

  /** By shape, the variance before the fit is taken away; NaN until that has been needed. */
  final double[] own;

  private final Basis basis;
  private final AtomicReferenceArray<double[]> rows;

  ResidualSite(Stencil stencil, Basis basis, int components, int shapes) {
    this.stencil = stencil;
    this.basis = basis;
    points = new double[components][][];
    weights = new double[components][];
    for (int component = 0; component < components; component++) {
      int wanted = component;
      int[] terms =
          IntStream.range(0, stencil.size()).filter(i -> stencil.component(i) == wanted).toArray();
      points[component] = Arrays.stream(terms).mapToObj(stencil::point).toArray(double[][]::new);
      weights[component] = Arrays.stream(terms).mapToDouble(stencil::weight).toArray();
    }
    halves = new AtomicReferenceArray<>(shapes);
    rows = new AtomicReferenceArray<>(components);
    own = new double[shapes];
    Arrays.fill(own, Double.NaN);
  }

  /** Returns whether it reads a component. */
  boolean reads(int component) {
    return points[component].length > 0;
  }

  /** Returns what it reads of each basis function in a component. */
  double[] row(int component) {
    double[] row = rows.get(component);
    if (row == null) {
      row = new double[basis.size()];
      double[] values = new double[row.length];
      for (int i = 0; i < points[component].length; i++) {
        basis.evaluate(points[component][i], values);
        Dense.axpy(weights[component][i], values, 0, row, 0, row.length);
      }
      rows.set(component, row);
    }
    return row;
  }
}
