package org.dynamicgp.core.operator.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.internal.kernel.KernelSamples.Pair;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A kernel on a box, written as a sum of products of kernels on single axes. Gaussian elimination
 * on samples picks a few slices, K(u, v) ≈ K(u, J) K(I, J)⁻¹ K(I, v), where u is the pair of
 * coordinates on one axis and v holds those on the later axes. A kernel that factors needs one.
 */
public final class CrossApproximation {
  private static final double TOLERANCE = 2e-9;

  private final Kernel kernel;
  private final int axis;
  private final List<Pair> rows = new ArrayList<>();
  private final List<Pair> columns = new ArrayList<>();

  /** Separates one axis from the later ones. The earlier ones no longer matter to the kernel. */
  CrossApproximation(Kernel kernel, int axis, List<Pair> samples) {
    this.kernel = kernel;
    this.axis = axis;
    int n = samples.size();
    double[] rest = Matrices.build(n, n, (i, j) -> weighted(samples.get(i), samples.get(j))).data;
    double first = Math.abs(rest[largest(rest)]);
    int most = samples.get(0).x().length == 2 ? 80 : 24;
    for (int at = largest(rest);
        Math.abs(rest[at]) > TOLERANCE * first && rows.size() < most;
        at = largest(rest)) {
      rows.add(samples.get(at / n));
      columns.add(samples.get(at % n));
      double[] pivotRow = Arrays.copyOfRange(rest, at / n * n, at / n * n + n);
      for (int i = 0; i < n; i++) {
        Dense.axpy(-rest[i * n + at % n] / pivotRow[at % n], pivotRow, 0, rest, i * n, n);
      }
    }
  }

  private static int largest(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = Math.abs(values[i]) > Math.abs(values[best]) ? i : best;
    }
    return best;
  }

  /** Returns the kernel with this axis's coordinates from one pair and the others' from another. */
  private double value(Pair own, Pair others) {
    double[] x = with(others.x(), own.x()[axis]);
    double[] s = with(others.s(), own.s()[axis]);
    return Finite.require(kernel.value(x, s), x, s);
  }

  private double[] with(double[] point, double coordinate) {
    double[] changed = point.clone();
    changed[axis] = coordinate;
    return changed;
  }

  private double weighted(Pair own, Pair others) {
    return weight(own, others) * value(own, others);
  }

  private double weight(Pair own, Pair others) {
    double weight = own.weights()[axis];
    for (int a = axis + 1; a < others.weights().length; a++) {
      weight *= others.weights()[a];
    }
    return weight;
  }

  /** Returns K(I, J)⁻ᵀ B. */
  private DMatrixRMaj solve(DMatrixRMaj b) {
    int rank = rows.size();
    DMatrixRMaj pivots = Matrices.build(rank, rank, (j, i) -> value(rows.get(i), columns.get(j)));
    DMatrixRMaj solution = new DMatrixRMaj(rank, b.numCols);
    CommonOps_DDRM.solve(pivots, b, solution);
    return solution;
  }

  /**
   * How well the sum agrees with the kernel at other samples.
   *
   * @param error the relative error of their integrals; NaN if no sample saw the kernel at all
   * @param misses the samples at which it is plainly wrong
   */
  record Agreement(double error, List<Pair> misses) {}

  Agreement agreement(List<Pair> checks) {
    if (rows.isEmpty()) {
      return new Agreement(Double.NaN, List.of());
    }
    DMatrixRMaj shares =
        solve(
            Matrices.build(
                rows.size(), checks.size(), (j, c) -> value(checks.get(c), columns.get(j))));
    double missed = 0;
    double mass = 0;
    double plainly = 1e-3 * Math.abs(value(rows.get(0), columns.get(0)));
    List<Pair> misses = new ArrayList<>();
    for (int c = 0; c < checks.size(); c++) {
      Pair check = checks.get(c);
      double value = value(check, check);
      double miss = value;
      for (int i = 0; i < rows.size(); i++) {
        miss -= shares.get(i, c) * value(rows.get(i), check);
      }
      double volume = Math.pow(weight(check, check), 2);
      missed += volume * Math.abs(miss);
      mass += volume * Math.abs(value);
      if (Math.abs(miss) > Math.max(plainly, 0.1 * Math.abs(value))) {
        misses.add(check);
      }
    }
    return new Agreement(missed / mass, misses);
  }

  /** Returns the terms of the transition, each with a factor for this axis and the later ones. */
  List<List<Transition>> terms(List<Projector> axes, List<Pair> samples) {
    int size = axes.get(axis).basis().size();
    DMatrixRMaj slices = new DMatrixRMaj(rows.size(), size * size);
    for (int j = 0; j < rows.size(); j++) {
      Pair at = columns.get(j);
      Kernel along = (x, s) -> kernel.value(with(at.x(), x[0]), with(at.s(), s[0]));
      Transition slice = along.project(axes.get(axis));
      System.arraycopy(slice.toMatrix().data, 0, slices.data, j * size * size, size * size);
    }
    DMatrixRMaj factors = rows.isEmpty() ? slices : solve(slices);
    List<List<Transition>> terms = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      DMatrixRMaj factor = CommonOps_DDRM.extractRow(factors, i, null);
      factor.reshape(size, size);
      for (List<Transition> later : later(rows.get(i), axes, samples)) {
        terms.add(Stream.concat(Stream.of(Transition.of(factor)), later.stream()).toList());
      }
    }
    return terms;
  }

  private List<List<Transition>> later(Pair row, List<Projector> axes, List<Pair> samples) {
    if (axis + 2 < axes.size()) {
      Kernel slice = (x, s) -> kernel.value(with(x, row.x()[axis]), with(s, row.s()[axis]));
      return new CrossApproximation(slice, axis + 1, samples).terms(axes, samples);
    }
    Kernel last =
        (x, s) -> {
          double[] target = row.x().clone();
          double[] source = row.s().clone();
          target[axis + 1] = x[0];
          source[axis + 1] = s[0];
          return kernel.value(target, source);
        };
    return List.of(List.of(last.project(axes.get(axis + 1))));
  }
}
