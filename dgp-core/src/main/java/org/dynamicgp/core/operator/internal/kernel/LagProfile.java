package org.dynamicgp.core.operator.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.LagTerm;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.space.Axis;

/**
 * A kernel on one axis, seen as a function of the lag x − s. If that is all it depends on, its
 * projection takes single integrals in place of double ones.
 */
public final class LagProfile {
  private static final int CELLS = 4096;

  /** Features wider than this share of the axis show at the quadrature's ordinary nodes. */
  private static final double NARROW = 0.01;

  private final DoubleBinaryOperator kernel;
  private final Axis axis;
  private final double spacing;

  /** The values at the middles of cells of the lag, from minus the axis's length to plus. */
  private final double[] scan = new double[2 * CELLS];

  private final int top;

  private LagProfile(Kernel kernel, Axis axis) {
    this.kernel = KernelProjection.onAxis(kernel);
    this.axis = axis;
    spacing = axis.length() / CELLS;
    Arrays.setAll(scan, i -> at(lag(i)));
    int highest = 0;
    for (int i = 1; i < scan.length; i++) {
      highest = Math.abs(scan[i]) > Math.abs(scan[highest]) ? i : highest;
    }
    top = highest;
  }

  /** Returns the kernel as terms of a convolution, or nothing if it depends on position. */
  static Optional<List<LagTerm>> of(Kernel kernel, Axis axis) {
    LagProfile profile = new LagProfile(kernel, axis);
    // Lags within round-off of 0 are 0 to the kernel, so it may not be singular there.
    return Matrices.finite(profile.scan)
            && Double.isFinite(profile.at(0))
            && profile.holdsEverywhere()
        ? Optional.of(profile.terms())
        : Optional.empty();
  }

  private double lag(int cell) {
    return (cell - CELLS + 0.5) * spacing;
  }

  private double at(double lag) {
    double share = 0.5 * lag / axis.length();
    return kernel.applyAsDouble(axis.at(0.5 + share), axis.at(0.5 - share));
  }

  /** Tries targets all along the axis and ever nearer its ends, at the peak, at 0 and elsewhere. */
  private boolean holdsEverywhere() {
    SplittableRandom random = new SplittableRandom(1);
    double centre = at(0);
    double peak = Math.abs(scan[top]);
    for (int i = 0; i < CELLS + 60; i++) {
      double edge = Math.scalb(1.0, -(i - CELLS) / 2 - 10);
      double x =
          axis.at(i < CELLS ? (i + random.nextDouble()) / CELLS : i % 2 == 0 ? edge : 1 - edge);
      double onDiagonal = kernel.applyAsDouble(x, x);
      if (!(Math.abs(onDiagonal - centre) <= 1e-11 * Math.max(peak, Math.abs(centre)))) {
        return false;
      }
      for (double s : new double[] {x - lag(top), axis.at(random.nextDouble())}) {
        if (axis.contains(s)
            && !(Math.abs(kernel.applyAsDouble(x, s) - at(x - s)) <= 1e-11 * peak)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Cuts the lags, alike on both sides of 0, into stretches with and without narrow features. */
  private List<LagTerm> terms() {
    boolean[] narrow = new boolean[CELLS];
    for (int i = 1; i + 1 < scan.length; i++) {
      // For a bump of width w this is (spacing / w)² at the top.
      double bend = Math.abs(scan[i - 1] - 2 * scan[i] + scan[i + 1]) / Math.abs(scan[top]);
      if (bend * Math.pow(NARROW * CELLS, 2) > 1) {
        int distance = i < CELLS ? CELLS - 1 - i : i - CELLS;
        Arrays.fill(narrow, Math.max(0, distance - 16), Math.min(CELLS, distance + 17), true);
      }
    }
    List<LagTerm> terms = new ArrayList<>();
    for (int from = 0, to = 1; to <= CELLS; to++) {
      if (to == CELLS || narrow[to] != narrow[from]) {
        double detail = narrow[from] ? spacing : Double.POSITIVE_INFINITY;
        double middle = from == 0 ? 0 : 0.5 * (from + to) * spacing;
        for (double centre : from == 0 ? new double[] {0} : new double[] {-middle, middle}) {
          terms.add(
              new LagTerm.Density(centre, to * spacing - middle, r -> at(centre + r), detail));
        }
        from = to;
      }
    }
    return terms;
  }
}
