package org.dynamicgp.core.exact;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.quadrature.LegendreElements;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A kind of mesh: the waves that the dynamics keep apart, or else Gauss rules on panels. */
record MeshFamily(@Nullable BasisType waves) {
  private static final MeshFamily PANELS = new MeshFamily(null);

  /** On one axis, panels have this many nodes; on several, at most so many. */
  private static final int NODES = 16;

  private static final int MOST_NODES = 24;

  /** From this many nodes on, the panels at ends and jumps are halved a few times. */
  private static final int GRADED = 512;

  /** Returns the families to try, in order. */
  static List<MeshFamily> of(Model model, OperatorStructure structure) {
    if (!structure.smooths()) {
      return List.of(PANELS);
    }
    BasisType own = model.dynamics().simulationBasis();
    List<BasisType> all = ReferenceBases.TRIGONOMETRIC;
    Optional<BasisType> apart = all.stream().filter(type -> keepsApart(model, type)).findFirst();
    if (structure.differentiates()) {
      // A slope of the jumps between panels would grow from step to step.
      return List.of(new MeshFamily(apart.orElse(ReferenceBases.trigonometric(own))));
    }
    if (apart.isEmpty()) {
      return all.contains(own) ? List.of(PANELS, new MeshFamily(own)) : List.of(PANELS);
    }
    MeshFamily waves = new MeshFamily(apart.get());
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

  /**
   * Returns the functions for about this many nodes along each axis.
   *
   * @param jumps where the field of a model on one axis jumps, as shares of the axis
   */
  Basis on(Box box, int[] nodes, List<Double> jumps) {
    return Basis.product(
        IntStream.range(0, nodes.length)
            .mapToObj(k -> on(box.axis(k), nodes[k], nodes.length == 1, jumps))
            .toArray(AxisBasis[]::new));
  }

  private AxisBasis on(Axis axis, int nodes, boolean alone, List<Double> jumps) {
    if (waves != null) {
      return waves.on(axis, ReferenceBases.paired(waves, nodes));
    }
    int count = 1 + (nodes - 1) / (alone ? NODES : MOST_NODES);
    // A narrow kernel leaves a layer at each end and each jump.
    int halvings = !alone || nodes < GRADED ? 0 : 3;
    long finest = (long) count << halvings;
    LongStream.Builder cuts = LongStream.builder();
    LongStream.rangeClosed(0, count).forEach(i -> cuts.add(i << halvings));
    for (double layer : Stream.concat(Stream.of(0.0, 1.0), jumps.stream()).toList()) {
      for (long width = 1; width < 1L << halvings; width *= 2) {
        long nearest = Math.round(layer * finest / width);
        for (int side = -2; side <= 2; side++) {
          cuts.add(Math.max(0, Math.min(finest, (nearest + side) * width)));
        }
      }
    }
    double[] edges =
        cuts.build().sorted().distinct().mapToDouble(i -> axis.at((double) i / finest)).toArray();
    return new LegendreElements(axis, edges, 1 + (nodes - 1) / count);
  }
}
