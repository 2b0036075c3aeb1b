package org.dynamicgp.core.internal.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The part of an equation that is solved exactly: U′ = L U + B F, where U has the amplitudes of the
 * modes of each component, and F those of the other terms. L couples a mode only to its partners
 * and to its own time derivatives. A slot has L = 0 and B = 1. Threads may share it.
 */
final class LinearPart {
  /** Steps of irregular lengths have other substeps each time. */
  private static final int KEPT = 48;

  private final List<Block> blocks = new ArrayList<>();
  private final Map<Double, PhiFunctions> known = new ConcurrentHashMap<>();

  /** Some rows of U and of F, with their part of L and of B. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Block(int[] states, int[] forces, DMatrixRMaj generator, DMatrixRMaj input) {}

  /** Takes the weights of those derivatives that {@link ModeSpace#separates} the modes. */
  LinearPart(Map<List<Integer>, Double> weights, ModeSpace space) {
    List<List<List<Integer>>> products = List.of(List.of());
    for (int a = 0; a < space.axes.size(); a++) {
      int axis = a;
      List<List<Integer>> groups =
          space
              .axes
              .get(a)
              .groups(weights.keySet().stream().anyMatch(orders -> orders.get(axis + 1) % 2 == 1));
      products =
          products.stream()
              .flatMap(
                  earlier ->
                      groups.stream()
                          .map(group -> Stream.concat(earlier.stream(), Stream.of(group)).toList()))
              .toList();
    }
    products.forEach(groups -> blocks.add(block(weights, space, groups)));
    for (int row : space.slots) {
      blocks.add(
          new Block(new int[] {row}, new int[] {row}, new DMatrixRMaj(1, 1), Algebra.identity(1)));
    }
  }

  /**
   * Turns Σⱼ Pⱼ u⁽ʲ⁾ = F, for the products of one group from each axis, into a first-order system.
   */
  private static Block block(
      Map<List<Integer>, Double> weights, ModeSpace space, List<List<Integer>> groups) {
    int[] forces = space.rows(groups);
    int width = forces.length;
    int last = (space.components - 1) * width;
    DMatrixRMaj[] p = new DMatrixRMaj[space.components + 1];
    Arrays.setAll(p, j -> new DMatrixRMaj(width, width));
    weights.forEach(
        (orders, weight) ->
            CommonOps_DDRM.addEquals(
                p[orders.get(0)],
                weight,
                Matrices.kronecker(
                    IntStream.range(0, groups.size())
                        .mapToObj(
                            a -> space.axes.get(a).derivative(groups.get(a), orders.get(a + 1)))
                        .toList())));
    // The leading matrix stands for a complex number or two, and a well-posed equation has no zero.
    DMatrixRMaj inverse = p[space.components];
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj generator = new DMatrixRMaj(last + width, last + width);
    DMatrixRMaj input = new DMatrixRMaj(last + width, width);
    CommonOps_DDRM.insert(Algebra.identity(last), generator, 0, width);
    CommonOps_DDRM.insert(inverse, input, last, 0);
    for (int j = 0; j < space.components; j++) {
      CommonOps_DDRM.insert(
          Algebra.scaled(-1, Dense.multiply(inverse, p[j])), generator, last, j * width);
    }
    int[] states =
        IntStream.range(0, last + width)
            .map(i -> i / width * space.size + forces[i % width])
            .toArray();
    return new Block(states, forces, generator, input);
  }

  /** Returns the solution over a length of time. */
  PhiFunctions over(double length) {
    if (known.size() > KEPT) {
      known.clear();
    }
    return known.computeIfAbsent(length, this::solve);
  }

  private PhiFunctions solve(double length) {
    PhiFunctions phi = new PhiFunctions();
    for (Block block : blocks) {
      phi.add(
          PhiFunctions.augmented(block.generator, block.input, length),
          length,
          block.states,
          block.forces);
    }
    return phi;
  }
}
