package org.dynamicgp.core.operator.internal.transport;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.data.DMatrixRMaj;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.DrivenOperator;
import java.util.stream.IntStream;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Matrices;
/**
 * The response to a wall's datum on several axes, by Duhamel's principle: what entered a time s ago
 * has become exp(sL) b. A datum inside the sweeps would lower the order of the splitting, so only
 * exp(sL) is split.
 *
 * <p>The integrals over the ages up to h, W = ∫ exp(sL) b ds and F = ∫ exp(sL) b s/dt ds, start on a
 * span that is short for every mode of the mesh. Doubling then takes them to a substep.
 */
record SplitResponse(MeshedBasis basis, List<List<LineSystem>> lines, double dt, int substeps) {
  /** Simpson's rule is good to 1e-6 on a span in which the fastest mode decays by this share. */
  private static final double SHORT = 0.25;

  /** The most numbers in the fields that are moved together. */
  private static final int STRIP = 1 << 21;

  /** The integrals W and F over the ages up to a span. */
  private record Integrals(DMatrixRMaj whole, DMatrixRMaj fromStart, double span) {}

  DrivenOperator.Response to(int wall, int component) {
    DMatrixRMaj along =
        Matrices.kronecker(
            IntStream.range(0, lines.size()).filter(a -> a != wall / 2).mapToObj(basis.transfer()::onMesh).toList());
    DMatrixRMaj toStart = new DMatrixRMaj(basis.size, along.numCols);
    DMatrixRMaj toEnd = toStart.createLike();
    int strip = Math.max(32, STRIP / basis.nodes);
    for (int from = 0; from < along.numCols; from += strip) {
      DMatrixRMaj data = CommonOps_DDRM.extract(along, 0, along.numRows, from, Math.min(along.numCols, from + strip));
      Integrals step = integrate(sources(wall, component, data));
      CommonOps_DDRM.insert(basis.toBasis(step.fromStart), toStart, 0, from);
      CommonOps_DDRM.insert(basis.toBasis(Algebra.minus(step.whole, step.fromStart)), toEnd, 0, from);
    }
    return new DrivenOperator.Response(toStart, toEnd);
  }

  /** Returns b on the whole mesh, given the data at the end of each line, one in each column. */
  private DMatrixRMaj sources(int wall, int component, DMatrixRMaj data) {
    List<LineSystem> ending = lines.get(wall / 2);
    int n = basis.meshes.get(wall / 2).nodes.length;
    int after = basis.stride(wall / 2);
    int width = data.numCols;
    DMatrixRMaj sources = new DMatrixRMaj(basis.nodes, width);
    for (int line = 0; line < ending.size(); line++) {
      int first = component * n * ending.size() + line / after * n * after + line % after;
      for (int i = 0; i < n; i++) {
        double rate = ending.get(line).sources().get(component * n + i, LineSystem.column(wall, component));
        Dense.axpy(rate, data.data, line * width, sources.data, (first + i * after) * width, width);
      }
    }
    return sources;
  }

  private Integrals integrate(DMatrixRMaj sources) {
    double fastest =
        lines.stream().mapToDouble(axis -> axis.stream().mapToDouble(LineSystem::fastestRate).max().orElseThrow()).sum();
    int doublings = Math.max(0, 1 + Math.getExponent(fastest * dt / substeps / SHORT));
    double span = Math.scalb(dt / substeps, -doublings);
    StrangStep fine = StrangStep.of(basis, lines, span / 2);
    DMatrixRMaj middle = fine.run(1, sources);
    DMatrixRMaj end = fine.run(1, middle);
    Integrals first =
        new Integrals(
            Algebra.scaled(span / 6, Algebra.sum(sources, Algebra.scaled(4, middle), end)),
            Algebra.scaled(span / 6 * (span / dt), Algebra.sum(Algebra.scaled(2, middle), end)),
            span);
    StrangStep coarse = fine.doubled();
    for (int k = 0; k < doublings; k++) {
      first = join(first, first, fine, coarse);
      fine = coarse;
      coarse = fine.doubled();
    }
    Integrals all = first;
    for (int k = 1; k < substeps; k++) {
      all = join(first, all, fine, coarse);
    }
    return all;
  }

  /** Joins two spans of ages. The coarse substep has the length of the younger one. */
  private Integrals join(Integrals young, Integrals old, StrangStep fine, StrangStep coarse) {
    DMatrixRMaj whole = fine.extrapolate(coarse, 1, old.whole);
    DMatrixRMaj fromStart = fine.extrapolate(coarse, 1, old.fromStart);
    CommonOps_DDRM.addEquals(fromStart, young.span / dt, whole);
    CommonOps_DDRM.addEquals(fromStart, young.fromStart);
    CommonOps_DDRM.addEquals(whole, young.whole);
    return new Integrals(whole, fromStart, young.span + old.span);
  }
}
