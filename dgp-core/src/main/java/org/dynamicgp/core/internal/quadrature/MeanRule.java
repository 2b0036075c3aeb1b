package org.dynamicgp.core.internal.quadrature;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Dense;

/** A rule for the mean over an interval: places, and weights whose sum is 1. */
public final class MeanRule {
  /** The most nodes of one Gauss panel. */
  private static final int ORDER = 12;

  public final double[] places;
  public final double[] weights;

  private MeanRule(double[] places, double[] weights) {
    this.places = places;
    this.weights = weights;
  }

  /** Returns at least this many Gauss nodes on equal panels, or one if the ends are equal. */
  public static MeanRule gauss(double from, double to, int count) {
    if (from == to) {
      return new MeanRule(new double[] {from}, new double[] {1});
    }
    int panels = (count + ORDER - 1) / ORDER;
    int order = (count + panels - 1) / panels;
    QuadratureRule rule = QuadratureRule.gauss(order);
    double[] places = new double[panels * order];
    double[] weights = new double[places.length];
    for (int i = 0; i < places.length; i++) {
      int panel = i / order;
      places[i] = from + (to - from) * (panel + 0.5 * (rule.nodes[i % order] + 1)) / panels;
      weights[i] = 0.5 * rule.weights[i % order] / panels;
    }
    return new MeanRule(places, weights);
  }

  /**
   * Returns a rule that is exact for the functions of a basis, and for their products with a cosine
   * of up to this many half periods on its axis.
   */
  public static MeanRule of(AxisBasis basis, double from, double to, int halfPeriods) {
    double[] edges =
        DoubleStream.concat(
                DoubleStream.of(from, to),
                Arrays.stream(basis.breakpoints()).filter(x -> x > from && x < to))
            .sorted()
            .toArray();
    boolean linear =
        halfPeriods == 0
            && basis
                .type()
                .filter(type -> type == BasisType.BINS || type == BasisType.HAT)
                .isPresent();
    DoubleStream.Builder places = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int piece = 1; piece < edges.length; piece++) {
      double width = edges[piece] - edges[piece - 1];
      int panels = 1 + (int) (Math.max(basis.size(), halfPeriods) * width / basis.axis().length());
      MeanRule nodes = gauss(edges[piece - 1], edges[piece], linear ? 1 : ORDER * panels);
      Arrays.stream(nodes.places).forEach(places);
      Arrays.stream(nodes.weights).forEach(weight -> weights.add(weight * width / (to - from)));
    }
    return new MeanRule(places.build().toArray(), weights.build().toArray());
  }

  /** Returns the mean of each function of a basis over an interval, or its value at a point. */
  public static double[] means(AxisBasis basis, double from, double to) {
    double[] values = new double[basis.size()];
    if (from == to) {
      basis.evaluate(from, values);
      return values;
    }
    MeanRule nodes = of(basis, from, to, 0);
    double[] means = new double[values.length];
    for (int i = 0; i < nodes.places.length; i++) {
      basis.evaluate(nodes.places[i], values);
      Dense.axpy(nodes.weights[i], values, 0, means, 0, means.length);
    }
    return means;
  }
}
