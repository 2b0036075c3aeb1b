package org.dynamicgp.core.operator.internal.transport;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.internal.algebra.Cores;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** One substep of Strang's splitting: exponentials along the lines of each axis in turn. */
final class StrangStep {
  /** A thread takes this many neighbouring lines at a time, which share lines of the cache. */
  private static final int BUNDLE = 4;

  /** An exponential takes about this many products. */
  private static final int PRODUCTS = 10;

  private final MeshedBasis basis;

  /** For each axis and line, the step of half the time. The last axis has the whole time. */
  private final List<List<DMatrixRMaj>> steps;

  /** The two half steps along the first axis that end one substep and begin the next, as one. */
  private final List<DMatrixRMaj> joined;

  private StrangStep(MeshedBasis basis, List<List<DMatrixRMaj>> steps) {
    this.basis = basis;
    this.steps = steps;
    joined = squares(steps.get(0));
  }

  /** Returns the substep of one length, given the lines of each of two or more axes. */
  static StrangStep of(MeshedBasis basis, List<List<LineSystem>> lines, double time) {
    List<List<DMatrixRMaj>> steps = new ArrayList<>();
    for (int a = 0; a < lines.size(); a++) {
      double share = a + 1 < lines.size() ? time / 2 : time;
      steps.add(
          mapped(
              lines.get(a).stream().map(LineSystem::generator).toList(),
              PRODUCTS,
              rates -> LineSystem.exponential(rates, share)));
    }
    return new StrangStep(basis, steps);
  }

  /** Returns the substep of twice the length. */
  StrangStep doubled() {
    List<List<DMatrixRMaj>> longer = new ArrayList<>(List.of(joined));
    steps.stream().skip(1).map(StrangStep::squares).forEach(longer::add);
    return new StrangStep(basis, longer);
  }

  private static List<DMatrixRMaj> squares(List<DMatrixRMaj> lines) {
    return mapped(lines, 1, line -> Dense.multiply(line, line));
  }

  /** Maps each line with about so many products, and lines that are the same object only once. */
  private static List<DMatrixRMaj> mapped(
      List<DMatrixRMaj> lines, int products, UnaryOperator<DMatrixRMaj> map) {
    IdentityHashMap<DMatrixRMaj, Integer> places = new IdentityHashMap<>();
    List<DMatrixRMaj> distinct = new ArrayList<>();
    for (DMatrixRMaj line : lines) {
      if (places.putIfAbsent(line, distinct.size()) == null) {
        distinct.add(line);
      }
    }
    DMatrixRMaj[] results = new DMatrixRMaj[distinct.size()];
    long n = lines.get(0).numRows;
    Cores.share(
        results.length == 1 ? 1 : Cores.available(n * n * n * products * results.length),
        results.length,
        k -> results[k] = map.apply(distinct.get(k)));
    return lines.stream().map(line -> results[Objects.requireNonNull(places.get(line))]).toList();
  }

  /**
   * Takes some of the doubled substeps, and twice as many of these. Their errors fall as the square
   * of the length, so Richardson's extrapolation removes the leading one.
   */
  DMatrixRMaj extrapolate(StrangStep doubled, int count, DMatrixRMaj start) {
    DMatrixRMaj end = run(2 * count, start);
    CommonOps_DDRM.add(4.0 / 3, end, -1.0 / 3, doubled.run(count, start), end);
    return end;
  }

  /** Returns fields on the mesh, one in each column, after one or more substeps. */
  DMatrixRMaj run(int count, DMatrixRMaj start) {
    int last = steps.size() - 1;
    int turns = 2 * last * count;
    DMatrixRMaj field = start.createLike();
    DMatrixRMaj spare = start.createLike();
    sweep(0, steps.get(0), start, field);
    for (int turn = 1; turn <= turns; turn++) {
      // Up through the axes and down again: 1, 0 or 1, 2, 1, 0.
      int axis = last - Math.abs(last - turn % (2 * last));
      sweep(axis, axis == 0 && turn < turns ? joined : steps.get(axis), field, spare);
      DMatrixRMaj moved = spare;
      spare = field;
      field = moved;
    }
    return field;
  }

  private void sweep(int axis, List<DMatrixRMaj> lines, DMatrixRMaj in, DMatrixRMaj out) {
    int n = basis.meshes.get(axis).nodes.length;
    int after = basis.stride(axis);
    Cores.share(
        Cores.available((long) lines.get(0).numRows * in.getNumElements()),
        (lines.size() + BUNDLE - 1) / BUNDLE,
        bundle -> {
          int end = Math.min(lines.size(), (bundle + 1) * BUNDLE);
          for (int line = bundle * BUNDLE; line < end; line++) {
            move(lines.get(line), n, line / after * n * after + line % after, after, in, out);
          }
        });
  }

  /** Moves all components along the line of n nodes that has this first node and spacing. */
  private static void move(
      DMatrixRMaj step, int n, int first, int spacing, DMatrixRMaj in, DMatrixRMaj out) {
    int components = step.numRows / n;
    int nodes = in.numRows / components;
    for (int to = 0; to < components; to++) {
      MatrixView target = MatrixView.of(out).rows(to * nodes + first, n, spacing);
      for (int from = 0; from < components; from++) {
        MatrixView part = MatrixView.of(step).slice(to * n, from * n, n, n);
        MatrixView source = MatrixView.of(in).rows(from * nodes + first, n, spacing);
        if (from == 0) {
          Dense.multiply(part, source, target);
        } else {
          Dense.multiplyAdd(1, part, source, target);
        }
      }
    }
  }
}
