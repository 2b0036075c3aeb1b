package org.dynamicgp.core.operator.internal.transport;

import java.util.ArrayList;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.data.DMatrixRMaj;
import org.dynamicgp.core.internal.algebra.Dense;
import java.util.function.Function;
import java.util.IdentityHashMap;
import java.util.List;
import org.dynamicgp.core.internal.algebra.MatrixView;
/** One substep of Strang's splitting: exponentials along the lines of each axis in turn. */
final class StrangStep {
  private final MeshedBasis basis;

  /** For each axis and line, the step of half the time. The last axis has the whole time. */
  private final List<List<DMatrixRMaj>> steps;

  private StrangStep(MeshedBasis basis, List<List<DMatrixRMaj>> steps) {
    this.basis = basis;
    this.steps = steps;
  }

  /** Returns the substep of one length, given the lines of each axis. */
  static StrangStep of(MeshedBasis basis, List<List<LineSystem>> lines, double time) {
    List<List<DMatrixRMaj>> steps = new ArrayList<>();
    for (int a = 0; a < lines.size(); a++) {
      double share = a + 1 < lines.size() ? time / 2 : time;
      steps.add(shared(lines.get(a), line -> LineSystem.exponential(line.generator(), share)));
    }
    return new StrangStep(basis, steps);
  }

  /** Returns the substep of twice the length. */
  StrangStep doubled() {
    return new StrangStep(basis, steps.stream().map(axis -> shared(axis, m -> Dense.multiply(m, m))).toList());
  }

  /** Maps each line, and lines that are the same object only once. */
  private static <T> List<DMatrixRMaj> shared(List<T> lines, Function<T, DMatrixRMaj> map) {
    IdentityHashMap<T, DMatrixRMaj> known = new IdentityHashMap<>();
    return lines.stream().map(line -> known.computeIfAbsent(line, map)).toList();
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

  /** Returns fields on the mesh, one in each column, after some substeps. */
  DMatrixRMaj run(int count, DMatrixRMaj start) {
    int last = steps.size() - 1;
    DMatrixRMaj field = start.copy();
    DMatrixRMaj spare = field.createLike();
    for (int turn = 0; turn < count * (2 * last + 1); turn++) {
      // Up through the axes and down again: 0, 1, 0 or 0, 1, 2, 1, 0.
      sweep(last - Math.abs(last - turn % (2 * last + 1)), field, spare);
      DMatrixRMaj moved = spare;
      spare = field;
      field = moved;
    }
    return field;
  }

  private void sweep(int axis, DMatrixRMaj in, DMatrixRMaj out) {
    List<DMatrixRMaj> lines = steps.get(axis);
    int n = basis.meshes.get(axis).nodes.length;
    int components = lines.get(0).numRows / n;
    int after = basis.stride(axis);
    int width = in.numCols;
    int block = in.getNumElements() / components;
    out.zero();
    for (int line = 0; line < lines.size(); line++) {
      int slab = line / after * n * after * width;
      int column = line % after * width;
      for (int to = 0; to < components; to++) {
        for (int from = 0; from < components; from++) {
          Dense.multiplyAdd(
              1,
              MatrixView.of(lines.get(line)).slice(to * n, from * n, n, n),
              MatrixView.of(in.data, from * block + slab, n, after * width).slice(0, column, n, width),
              MatrixView.of(out.data, to * block + slab, n, after * width).slice(0, column, n, width));
        }
      }
    }
  }
}
