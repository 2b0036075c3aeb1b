package org.dynamicgp.core.internal.quadrature;

import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** An axis cut into cells, on each of which a field is the polynomial through its Gauss nodes. */
public final class NodalMesh {
  /** The ends of the cells, in order. */
  public final double[] edges;

  /** The number of nodes in a cell. */
  public final int order;

  public final double[] nodes;
  public final double[] weights;

  /**
   * The values at a cell's lower end of the polynomials that are 1 at one node and 0 at the rest.
   */
  public final double[] atLower;

  public final double[] atUpper;

  private final QuadratureRule rule;

  /** Row q has the slopes of those polynomials at node q, on [−1, 1]. */
  private final DMatrixRMaj slopes;

  public NodalMesh(double[] edges, int order) {
    this.edges = edges;
    this.order = order;
    rule = QuadratureRule.gauss(order);
    nodes = new double[cells() * order];
    weights = new double[nodes.length];
    Arrays.setAll(
        nodes, i -> edges[i / order] + 0.5 * width(i / order) * (1 + rule.nodes[i % order]));
    Arrays.setAll(weights, i -> 0.5 * width(i / order) * rule.weights[i % order]);
    atLower = cardinal(-1);
    atUpper = cardinal(1);
    slopes =
        Dense.multiply(
            new DMatrixRMaj(
                Arrays.stream(rule.nodes)
                    .mapToObj(t -> Legendre.slopes(t, order))
                    .toArray(double[][]::new)),
            rule.analysis);
  }

  public int cells() {
    return edges.length - 1;
  }

  public double width(int cell) {
    return edges[cell + 1] - edges[cell];
  }

  /** Returns the slope, at one node of a cell, of the polynomial that is 1 at another. */
  public double slope(int cell, int at, int of) {
    return 2 / width(cell) * slopes.get(at, of);
  }

  /** Returns the slopes at the nodes of the fields whose values there are a matrix's columns. */
  public DMatrixRMaj slopes(DMatrixRMaj values) {
    DMatrixRMaj all = values.createLike();
    for (int node = 0; node < nodes.length; node++) {
      int cell = node / order;
      for (int q = 0; q < order; q++) {
        Dense.axpy(
            slope(cell, node % order, q),
            values.data,
            (cell * order + q) * values.numCols,
            all.data,
            node * values.numCols,
            values.numCols);
      }
    }
    return all;
  }

  /** Returns the values at the nodes (the rows) of a basis that the mesh holds. */
  public DMatrixRMaj values(LegendrePanels basis) {
    DMatrixRMaj values = against(basis);
    CommonOps_DDRM.divideRows(weights, values);
    return values;
  }

  private double[] cardinal(double t) {
    return Dense.multiply(CommonOps_DDRM.transpose(rule.analysis, null), Legendre.values(t, order));
  }

  /** Returns the integrals of each node's polynomial (the rows) against a basis. */
  public DMatrixRMaj against(LegendrePanels basis) {
    DMatrixRMaj products = new DMatrixRMaj(nodes.length, basis.size);
    QuadratureRule exact = QuadratureRule.gauss((order + basis.terms) / 2 + 1);
    int count = exact.nodes.length;
    for (LegendrePanel panel : basis.list) {
      for (int cell = 0; cell < cells(); cell++) {
        double from = Math.max(edges[cell], panel.lower());
        double half = 0.5 * (Math.min(edges[cell + 1], panel.upper()) - from);
        if (half <= 0) {
          continue;
        }
        DMatrixRMaj own = new DMatrixRMaj(count, order);
        DMatrixRMaj series = new DMatrixRMaj(count, basis.terms);
        for (int q = 0; q < count; q++) {
          double offset = half * (1 + exact.nodes[q]);
          double[] values = cardinal(2 * (from - edges[cell] + offset) / width(cell) - 1);
          Dense.axpy(half * exact.weights[q], values, 0, own.data, q * order, order);
          double t = 2 * (from - panel.lower() + offset) / panel.width() - 1;
          Legendre.values(t, basis.terms, series.data, q * basis.terms);
        }
        Dense.multiplyAdd(
            1,
            MatrixView.of(Dense.multiply(MatrixView.of(own).transpose(), MatrixView.of(series))),
            panel.leading(basis.terms),
            MatrixView.of(products).slice(cell * order, panel.first(), order, panel.count()));
      }
    }
    return products;
  }
}
