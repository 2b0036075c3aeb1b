package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.internal.covariance.KroneckerSum;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * The covariance of the coefficients in any window, for a covariance that is a sum of products over
 * the axes. A stationary one is projected on little more than one window. Threads may share it.
 */
final class WindowCovariance {
  /** Beyond this many nodes from an end, the projection on hats no longer shows that end. */
  private static final int HAT_MARGIN = 10;

  /** Parts that differ by less than this share of their largest entry count as equal. */
  private static final double EQUAL = 1e-7;

  private final WindowGrid grid;

  /** For each axis and term, the factor's matrix on the whole axis or on its first cells. */
  private final List<List<DMatrixRMaj>> factors = new ArrayList<>();

  /** For each axis and start of a window, where in those matrices its part starts. */
  private final int[][] places;

  WindowCovariance(StateCovariance covariance, WindowGrid grid, Consumer<String> warnings) {
    this.grid = grid;
    Box box = new Box(grid.axes.stream().map(axis -> axis.basis().axis()).toList());
    List<Covariance> sources =
        covariance.sources().stream()
            .map(source -> source.covariance().times(Math.pow(source.loadings().get(0), 2)))
            .toList();

    List<List<Covariance>> terms =
        sources.stream().flatMap(source -> source.terms(box).stream()).toList();
    boolean stationary = sources.stream().allMatch(source -> source.stationarity().isPresent());
    places = new int[grid.axes.size()][];
    for (int a = 0; a < places.length; a++) {
      CellAxis axis = grid.axes.get(a);
      int margin = axis.hasHats() ? HAT_MARGIN : 0;
      int count =
          stationary && !axis.periodic()
              ? Math.min(axis.size(), grid.width(a) + 2 * margin)
              : axis.size();
      Projector projector = new Projector(Basis.product(axis.first(count)), warnings);
      List<DMatrixRMaj> along = new ArrayList<>();
      for (List<Covariance> term : terms) {
        along.add(projector.covariance(StateCovariance.independent(List.of(term.get(a)))));
      }
      factors.add(along);
      places[a] = places(a, count, margin);
    }
  }

  /** Gives a window the place of the one before it if their parts are equal. */
  private int[] places(int axis, int count, int margin) {
    CellAxis along = grid.axes.get(axis);
    int[] all = new int[along.size()];
    for (int start = 1; start < all.length; start++) {
      int own =
          along.periodic() || count == along.size()
              ? start
              : Math.max(Math.min(start, margin), start - (along.size() - count));
      int width =
          along.periodic() ? grid.width(axis) : Math.min(grid.width(axis), along.size() - start);
      int before = all[start - 1];
      boolean equal =
          own == before
              || factors.get(axis).stream()
                  .allMatch(
                      factor -> {
                        DMatrixRMaj part = part(factor, new Part(own, width));
                        return MatrixFeatures_DDRM.isEquals(
                            part,
                            part(factor, new Part(before, width)),
                            EQUAL * Algebra.largest(part));
                      });
      all[start] = equal ? before : own;
    }
    return all;
  }

  /** Some rows and columns of the matrices of an axis. */
  record Part(int place, int width) {}

  private static DMatrixRMaj part(DMatrixRMaj factor, Part part) {
    int count = factor.numRows;
    return Matrices.build(
        part.width,
        part.width,
        (i, j) -> factor.unsafe_get((part.place + i) % count, (part.place + j) % count));
  }

  /** Returns what identifies a window's covariance. */
  List<Part> key(Window window) {
    return IntStream.range(0, places.length)
        .mapToObj(a -> new Part(places[a][window.along(a).start()], window.along(a).width()))
        .toList();
  }

  /** Returns the covariance that has a key. */
  DMatrixRMaj matrix(List<Part> key) {
    return KroneckerSum.of(
        IntStream.range(0, factors.get(0).size())
            .mapToObj(
                term ->
                    IntStream.range(0, places.length)
                        .mapToObj(a -> part(factors.get(a).get(term), key.get(a)))
                        .toList())
            .toList());
  }
}
