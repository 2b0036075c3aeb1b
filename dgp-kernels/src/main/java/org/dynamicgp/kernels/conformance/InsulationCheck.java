package org.dynamicgp.kernels.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/**
 * Checks that a step carries nothing into an insulating region. Smooth bumps cannot show that, so
 * it uses bins whose edges follow the region's.
 */
final class InsulationCheck {
  // By dimension: the equal bins on an axis, the most bins, and the points of the search for edges.
  private static final int[] EQUAL = {16, 6, 3};
  private static final int[] MOST = {64, 20, 8};
  private static final int[] POINTS = {4096, 128, 32};

  private final Box box;
  private final Predicate<double[]> region;
  private final int rank;

  InsulationCheck(Box box, Predicate<double[]> region) {
    this.box = box;
    this.region = region;
    rank = box.dimension() - 1;
  }

  CheckVerdict run(Operator step) {
    List<UnequalBins> axes = new ArrayList<>();
    for (int a = 0; a < box.dimension(); a++) {
      axes.add(new UnequalBins(box.axis(a), edges(a)));
    }
    if (axes.stream().anyMatch(bins -> bins.size() > MOST[rank])) {
      return CheckVerdict.skipped("the region is not made of a few boxes");
    }
    Basis basis = Basis.product(axes.toArray(AxisBasis[]::new));
    double[] state = new double[step.components() * basis.size()];
    Arrays.setAll(state, i -> region.test(centre(axes, i % basis.size())) ? 0 : 1);
    double[] moved = step.project(new Projector(basis, warning -> {})).apply(state);
    double leak = 0;
    for (int i = 0; i < basis.size(); i++) {
      leak = state[i] == 0 ? Math.max(leak, Math.abs(moved[i])) : leak;
    }
    return CheckVerdict.of(leak, 1e-6, "one step carries the field into the insulating region");
  }

  private static double[] centre(List<UnequalBins> axes, int index) {
    double[] x = new double[axes.size()];
    for (int a = x.length - 1, rest = index; a >= 0; rest /= axes.get(a--).size()) {
      List<Double> edges = axes.get(a).edges;
      int bin = rest % axes.get(a).size();
      x[a] = (edges.get(bin) + edges.get(bin + 1)) / 2;
    }
    return x;
  }

  /** Returns the places where lines along an axis cross the region's edge, and some equal steps. */
  private List<Double> edges(int index) {
    Axis axis = box.axis(index);
    NavigableSet<Double> edges = new TreeSet<>(List.of(axis.lower(), axis.upper()));
    double[] grid = axis.centres(POINTS[rank]);
    int lines = (int) Math.pow(grid.length, rank);
    for (int line = 0; line < lines; line++) {
      double[] x = new double[box.dimension()];
      for (int a = 0, rest = line; a < x.length; rest /= a++ == index ? 1 : grid.length) {
        x[a] = box.axis(a).at((rest % grid.length + 0.5) / grid.length);
      }
      DoublePredicate inside =
          position -> {
            x[index] = position;
            return region.test(x);
          };
      for (int i = 1; i < grid.length; i++) {
        if (inside.test(grid[i - 1]) != inside.test(grid[i])) {
          add(edges, crossing(inside, grid[i - 1], grid[i]), 1e-6 * axis.length());
        }
      }
    }
    for (double place : axis.grid(EQUAL[rank] + 1)) {
      add(edges, place, 0.25 * axis.length() / EQUAL[rank]);
    }
    return List.copyOf(edges);
  }

  private static void add(NavigableSet<Double> edges, double place, double apart) {
    if (edges.subSet(place - apart, place + apart).isEmpty()) {
      edges.add(place);
    }
  }

  private static double crossing(DoublePredicate inside, double from, double to) {
    boolean first = inside.test(from);
    for (int step = 0; step < 50; step++) {
      double middle = (from + to) / 2;
      if (inside.test(middle) == first) {
        from = middle;
      } else {
        to = middle;
      }
    }
    return to;
  }

  private record UnequalBins(Axis axis, List<Double> edges) implements AxisBasis {
    @Override
    public int size() {
      return edges.size() - 1;
    }

    @Override
    public double[] breakpoints() {
      return edges.subList(1, size()).stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public void evaluate(double x, double[] values) {
      int bin = (int) edges.subList(1, size()).stream().filter(edge -> edge <= x).count();
      Arrays.fill(values, 0, size(), 0);
      values[bin] = 1;
    }
  }
}
