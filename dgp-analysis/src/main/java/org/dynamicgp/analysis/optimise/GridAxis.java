package org.dynamicgp.analysis.optimise;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.dynamicgp.core.space.Axis;

/** The nodes that divide an axis into equal cells. On a periodic axis the two ends are one node. */
record GridAxis(Axis axis, int cells, boolean periodic) {
  int size() {
    return periodic ? cells : cells + 1;
  }

  /** Returns the axis whose cells are halved so many times. */
  GridAxis halved(int times) {
    return new GridAxis(axis, cells << times, periodic);
  }

  double[] coordinates() {
    return IntStream.range(0, size()).mapToDouble(this::coordinate).toArray();
  }

  /** Returns the coordinates of the node nearest to x, and then of its neighbours. */
  double[] around(double x) {
    int node = nearest(x);
    return IntStream.of(node, node - 1, node + 1)
        .map(this::inside)
        .distinct()
        .mapToDouble(this::coordinate)
        .toArray();
  }

  int nearest(double x) {
    // Halving makes sites that lie midway between nodes, and round-off must not decide for those.
    return inside((int) Math.round((x - axis.lower()) / axis.length() * cells + 1e-3));
  }

  private int inside(int node) {
    return periodic ? Math.floorMod(node, cells) : Math.max(0, Math.min(cells, node));
  }

  private double coordinate(int node) {
    // Decimal arithmetic gives short numbers to print, and the same node on every level.
    return BigDecimal.valueOf(axis.lower())
        .multiply(BigDecimal.valueOf(cells - node))
        .add(BigDecimal.valueOf(axis.upper()).multiply(BigDecimal.valueOf(node)))
        .divide(BigDecimal.valueOf(cells), MathContext.DECIMAL128)
        .stripTrailingZeros()
        .doubleValue();
  }

  /**
   * Returns the shortest interval that holds 95% of some draws at nodes. Each node stands for the
   * half cells beside it.
   */
  Optimum.Interval shortestInterval(double[] draws) {
    int[] nodes = Arrays.stream(draws).mapToInt(this::nearest).sorted().toArray();
    int count = nodes.length;
    int held = (int) Math.ceil(Optimum.LEVEL * count);
    int lower = 0;
    int length = Integer.MAX_VALUE;
    for (int first = 0; first < (periodic ? count : count - held + 1); first++) {
      int last = first + held - 1;
      int upper = last < count ? nodes[last] : nodes[last - count] + cells;
      if (upper - nodes[first] < length) {
        lower = nodes[first];
        length = upper - lower;
      }
    }
    if (periodic && length + 1 >= cells) {
      return new Optimum.Interval(axis.lower(), axis.upper());
    }
    GridAxis halves = halved(1);
    return new Optimum.Interval(
        halves.coordinate(halves.inside(2 * lower - 1)),
        halves.coordinate(halves.inside(2 * (lower + length) + 1)));
  }
}
