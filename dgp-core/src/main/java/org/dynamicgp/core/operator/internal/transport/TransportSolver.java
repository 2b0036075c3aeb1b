package org.dynamicgp.core.operator.internal.transport;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Exponential;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.space.Axis;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** Projects a {@link Transport}: from the basis to the mesh, on by one step, and back. */
public final class TransportSolver {
  /** Extrapolation leaves about the square of the change from n to 2n substeps. */
  private static final double SETTLED = 1e-3;

  private static final double[] ACCURACY = {1e-7, 1e-5, 1e-3};
  private static final int MOST_SUBSTEPS = 128;
  private static final int STRIP = 1 << 19;

  private final Transport flow;
  private final Projector projector;
  private final List<NodalMesh> meshes = new ArrayList<>();
  private final MeshTransfer transfer;
  private final int nodes;

  public TransportSolver(Transport flow, Projector projector) {
    this.flow = flow;
    this.projector = projector;
    for (Projector axis : projector.axes()) {
      meshes.add(TransportMesh.along(flow, meshes.size(), axis.basis()));
    }
    transfer = new MeshTransfer(flow, projector, meshes);
    nodes = meshes.stream().mapToInt(mesh -> mesh.nodes.length).reduce(1, Math::multiplyExact);
  }

  /** Returns the order of magnitude of the relative error of a flow's step. */
  public static double accuracy(Transport flow) {
    return ACCURACY[flow.domain().dimension() - 1];
  }

  public Transition transition() {
    int size = projector.basis().size();
    if (meshes.size() == 1) {
      DMatrixRMaj step = exponentials(0, flow.dt()).get(0);
      DMatrixRMaj start = transfer.toMesh(CommonOps_DDRM.identity(size));
      return Transition.of(transfer.toBasis(Dense.multiply(step, start)));
    }
    Splitting splitting = new Splitting(4);
    double change = splitting.change();
    while (change > SETTLED && splitting.substeps < MOST_SUBSTEPS) {
      double factor = Math.max(2, 1.2 * Math.sqrt(change / SETTLED));
      splitting = new Splitting((int) Math.min(MOST_SUBSTEPS, splitting.substeps * factor));
      change = splitting.change();
    }
    if (change > 10 * SETTLED) {
      projector.warn(
          "the coefficients vary so much along one step's path that its relative error may be "
              + Text.number(change, 1)
              + "; shorten dt");
    }
    return Transition.implicit(size, splitting::apply);
  }

  /** Returns exp(t L) for each line along an axis; equal lines share one matrix. */
  private List<DMatrixRMaj> exponentials(int axis, double time) {
    List<double[]> across =
        IntStream.range(0, meshes.size())
            .mapToObj(a -> a == axis ? new double[1] : meshes.get(a).nodes)
            .toList();
    Map<List<Double>, DMatrixRMaj> known = new HashMap<>();
    List<DMatrixRMaj> all = new ArrayList<>();
    for (double[] point : Grids.product(across)) {
      TransportLine line = new TransportLine(flow, axis, meshes.get(axis), point);
      DMatrixRMaj step =
          known.computeIfAbsent(line.key(), key -> Exponential.of(line.generator(), time));
      if (!Matrices.finite(step.data)) {
        throw new InputException("the field grows too much in one step to represent; shorten dt");
      }
      all.add(step);
    }
    return all;
  }

  /** Strang's splitting with n and with 2n substeps, whose errors fall as the square of that. */
  private final class Splitting {
    final int substeps;

    /** For each axis and line, the step of dt/4n; the last axis, in the middle, has dt/2n. */
    private final List<List<DMatrixRMaj>> fine = new ArrayList<>();

    /** The squares of those. */
    private final List<List<DMatrixRMaj>> coarse = new ArrayList<>();

    Splitting(int substeps) {
      this.substeps = substeps;
      for (int a = 0; a < meshes.size(); a++) {
        fine.add(exponentials(a, flow.dt() / substeps / (a + 1 < meshes.size() ? 4 : 2)));
        IdentityHashMap<DMatrixRMaj, DMatrixRMaj> squares = new IdentityHashMap<>();
        coarse.add(
            fine.get(a).stream()
                .map(e -> squares.computeIfAbsent(e, m -> Dense.multiply(m, m)))
                .toList());
      }
    }

    /** Returns how much doubling the substeps changes a smooth field, relative to its size. */
    double change() {
      DMatrixRMaj field = CommonOps_DDRM.identity(1);
      for (int a = 0; a < meshes.size(); a++) {
        Axis axis = flow.domain().axis(a);
        double[] x = meshes.get(a).nodes;
        DMatrixRMaj wave =
            Matrices.build(
                x.length,
                1,
                (i, j) ->
                    Math.pow(Math.sin(2 * Math.PI * (x[i] - axis.lower()) / axis.length()), 3));
        field = CommonOps_DDRM.kron(field, transfer.toBasis(a, wave), null);
      }
      DMatrixRMaj start = transfer.toMesh(field);
      DMatrixRMaj better = transfer.toBasis(run(fine, 2 * substeps, start));
      DMatrixRMaj worse = transfer.toBasis(run(coarse, substeps, start));
      return NormOps_DDRM.normF(CommonOps_DDRM.subtract(better, worse, null))
          / Math.max(NormOps_DDRM.normF(field), NormOps_DDRM.normF(better));
    }

    DMatrixRMaj apply(DMatrixRMaj x) {
      DMatrixRMaj y = new DMatrixRMaj(x.numRows, x.numCols);
      int strip = Math.max(32, STRIP / nodes);
      for (int from = 0; from < x.numCols; from += strip) {
        int to = Math.min(x.numCols, from + strip);
        DMatrixRMaj start = transfer.toMesh(CommonOps_DDRM.extract(x, 0, x.numRows, from, to));
        DMatrixRMaj end = run(fine, 2 * substeps, start);
        CommonOps_DDRM.add(4.0 / 3, end, -1.0 / 3, run(coarse, substeps, start), end);
        CommonOps_DDRM.insert(transfer.toBasis(end), y, 0, from);
      }
      return y;
    }

    private DMatrixRMaj run(List<List<DMatrixRMaj>> steps, int count, DMatrixRMaj start) {
      int last = meshes.size() - 1;
      DMatrixRMaj field = start.copy();
      DMatrixRMaj spare = field.createLike();
      for (int turn = 0; turn < count * (2 * last + 1); turn++) {
        // Up through the axes and down again: 0, 1, 0 or 0, 1, 2, 1, 0.
        int axis = last - Math.abs(last - turn % (2 * last + 1));
        sweep(axis, steps.get(axis), field, spare);
        DMatrixRMaj moved = spare;
        spare = field;
        field = moved;
      }
      return field;
    }

    private void sweep(int axis, List<DMatrixRMaj> lines, DMatrixRMaj in, DMatrixRMaj out) {
      int n = meshes.get(axis).nodes.length;
      int after =
          meshes.stream().skip(axis + 1L).mapToInt(m -> m.nodes.length).reduce(1, (a, b) -> a * b);
      int width = in.numCols;
      out.zero();
      for (int line = 0; line < lines.size(); line++) {
        int slab = line / after * n * after * width;
        int column = line % after * width;
        Dense.multiplyAdd(
            1,
            MatrixView.of(lines.get(line)),
            MatrixView.of(in.data, slab, n, after * width).slice(0, column, n, width),
            MatrixView.of(out.data, slab, n, after * width).slice(0, column, n, width));
      }
    }
  }
}
