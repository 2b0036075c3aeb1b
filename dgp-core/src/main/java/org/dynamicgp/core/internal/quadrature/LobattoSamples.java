package org.dynamicgp.core.internal.quadrature;

import java.util.OptionalDouble;

/**
 * A vector-valued function at the Lobatto nodes of one piece, and what those values say about its
 * smoothness. The rule includes both ends, so no jump can hide between two pieces.
 */
final class LobattoSamples {
  /** A function of one coordinate that writes its values at an offset. */
  @FunctionalInterface
  interface Integrand {
    void evaluate(double x, double[] out, int offset);
  }

  final QuadratureRule rule;

  /** One row for each node. */
  final double[] values;

  /** The largest magnitude. */
  double peak;

  /** The largest difference between two values of one component. */
  double variation;

  /** The size of the two highest Legendre coefficients: the error of interpolation. */
  double tail;

  /** The mean magnitude of the largest component. */
  double level;

  private final int width;
  private final double[] places;

  LobattoSamples(int nodes, int width) {
    this.rule = QuadratureRule.lobatto(nodes);
    this.width = width;
    this.values = new double[nodes * width];
    this.places = new double[nodes];
  }

  void take(Integrand f, PanelPiece piece, double roundOff) {
    int n = places.length;
    // Stay just inside, on the right side of a jump at either end.
    double margin = Math.min(roundOff, 0.25 * piece.width());
    for (int j = 0; j < n; j++) {
      places[j] =
          Math.max(piece.from() + margin, Math.min(piece.to() - margin, piece.at(rule.nodes[j])));
      f.evaluate(places[j], values, j * width);
    }
    peak = 0;
    variation = 0;
    tail = 0;
    level = 0;
    for (int c = 0; c < width; c++) {
      measure(c);
    }
  }

  private void measure(int component) {
    int n = places.length;
    double[] analysis = rule.analysis.data;
    double low = values[component];
    double high = low;
    double last = 0;
    double lastButOne = 0;
    double magnitude = 0;
    for (int j = 0; j < n; j++) {
      double value = values[j * width + component];
      low = value < low ? value : low;
      high = value > high ? value : high;
      last += analysis[(n - 1) * n + j] * value;
      lastButOne += analysis[(n - 2) * n + j] * value;
      magnitude += analysis[j] * Math.abs(value);
    }
    peak = Math.max(peak, Math.max(high, -low));
    variation = Math.max(variation, high - low);
    tail = Math.max(tail, Math.abs(last) + Math.abs(lastButOne));
    level = Math.max(level, magnitude);
  }

  /** Returns the place of a jump if the values show one and bisection confirms it. */
  OptionalDouble jump(Integrand f, double roundOff) {
    int gap = 0;
    double size = 0;
    double total = 0;
    for (int j = 0; j + 1 < places.length; j++) {
      double step = distance(values, j, j + 1);
      total += step;
      if (step > size) {
        size = step;
        gap = j;
      }
    }
    if (size < 0.4 * total) {
      return OptionalDouble.empty();
    }
    double[] bracket = {places[gap], places[gap + 1]};
    double[] rows = new double[3 * width];
    System.arraycopy(values, gap * width, rows, 0, 2 * width);
    while (bracket[1] - bracket[0] > roundOff) {
      double middle = 0.5 * (bracket[0] + bracket[1]);
      f.evaluate(middle, rows, 2 * width);
      int side = distance(rows, 0, 2) < distance(rows, 1, 2) ? 0 : 1;
      bracket[side] = middle;
      System.arraycopy(rows, 2 * width, rows, side * width, width);
      if (distance(rows, 0, 1) < 0.5 * size) {
        return OptionalDouble.empty();
      }
    }
    return OptionalDouble.of(0.5 * (bracket[0] + bracket[1]));
  }

  private double distance(double[] rows, int a, int b) {
    double largest = 0;
    for (int c = 0; c < width; c++) {
      largest = Math.max(largest, Math.abs(rows[a * width + c] - rows[b * width + c]));
    }
    return largest;
  }
}
