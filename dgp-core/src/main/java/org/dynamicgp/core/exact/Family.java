package org.dynamicgp.core.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.quadrature.Elements;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A kind of mesh: the waves that the dynamics keep apart, or else Gauss rules on panels. */
record Family(@Nullable BasisType waves) {
  private static final Family PANELS = new Family(null);

  /** On one axis, panels have this many nodes; on several, at most so many. */
  private static final int NODES = 16;

  private static final int MOST_NODES = 24;

  /** From this many nodes on, the panels at the ends are halved again and again. */
  private static final int GRADED = 256;

  /** Returns the families to try, in order. */
  static List<Family> of(Model model, Route route) {
    if (!route.smooths()) {
      return List.of(PANELS);
    }
    BasisType own = model.dynamics().simulationBasis();
    List<BasisType> all = List.of(BasisType.COSINE, BasisType.SINE, BasisType.FOURIER);
    Optional<BasisType> apart = all.stream().filter(type -> keepsApart(model, type)).findFirst();
    if (route.differentiates()) {
      // A slope of the jumps between panels would grow from step to step.
      return List.of(new Family(apart.orElse(all.contains(own) ? own : BasisType.COSINE)));
    }
    if (apart.isEmpty()) {
      return all.contains(own) ? List.of(PANELS, new Family(own)) : List.of(PANELS);
    }
    Family waves = new Family(apart.get());
    return all.contains(own) ? List.of(waves) : List.of(waves, PANELS);
  }

  private static boolean keepsApart(Model model, BasisType type) {
    Box box = (Box) model.domain();
    DMatrixRMaj matrix;
    try {
      matrix =
          new Projection(model, type.on(box, box.dimension() < 3 ? 7 : 5)).transition().toMatrix();
    } catch (InputException unsuited) {
      return false;
    }
    int most = model.components().size() << (type == BasisType.FOURIER ? box.dimension() : 0);
    return IntStream.range(0, matrix.numRows)
        .allMatch(
            i ->
                IntStream.range(0, matrix.numCols).filter(j -> matrix.get(i, j) != 0).count()
                    <= most);
  }

  /** Returns the functions for about this many nodes along each axis. */
  Basis on(Box box, int[] nodes) {
    return Basis.product(
        IntStream.range(0, nodes.length)
            .mapToObj(k -> on(box.axis(k), nodes[k], nodes.length == 1))
            .toArray(AxisBasis[]::new));
  }

  private AxisBasis on(Axis axis, int nodes, boolean alone) {
    if (waves != null) {
      // Each sine of the Fourier basis needs its cosine.
      return waves.on(axis, waves == BasisType.FOURIER ? nodes | 1 : nodes);
    }
    int count = 1 + (nodes - 1) / (alone ? NODES : MOST_NODES);
    // A narrow kernel leaves a layer at each end.
    int halvings = !alone || nodes < GRADED ? 0 : nodes < 2 * GRADED ? 4 : 6;
    DoubleStream layers =
        IntStream.rangeClosed(1, halvings)
            .mapToDouble(i -> Math.scalb(1.0 / count, -i))
            .flatMap(share -> DoubleStream.of(axis.at(share), axis.at(1 - share)));
    double[] edges =
        DoubleStream.concat(Arrays.stream(axis.grid(count + 1)), layers).sorted().toArray();
    return new Elements(axis, edges, 1 + (nodes - 1) / count);
  }
}
