package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Makes a field take given values at some ends, with the least change in the L2 norm: z ← kept · z
 * + Σ lift · datum. It goes through the axes in turn, so at a corner the later axis decides.
 */
final class HeldValues {
  /**
   * How one axis takes its values.
   *
   * @param projection Π = I − L E, where E evaluates the basis at its held ends
   * @param lifts the column of L for each end, or an empty matrix if it holds no value
   */
  private record Setting(DMatrixRMaj projection, List<DMatrixRMaj> lifts) {
    static Setting of(DMatrixRMaj lift, DMatrixRMaj traces, List<Integer> held) {
      int n = traces.numCols;
      DMatrixRMaj projection = Algebra.identity(n);
      if (!held.isEmpty()) {
        Dense.multiplyAdd(
            -1, MatrixView.of(lift), MatrixView.of(traces), MatrixView.of(projection));
      }
      // A coefficient that is the value at an end then has no variance at all, and not round-off.
      return new Setting(
          Matrices.build(
              n, n, (i, j) -> Math.abs(projection.get(i, j)) < 1e-15 ? 0 : projection.get(i, j)),
          Stream.of(0, 1)
              .map(
                  side ->
                      held.contains(side)
                          ? CommonOps_DDRM.extractColumn(lift, held.indexOf(side), null)
                          : new DMatrixRMaj(0, 0))
              .toList());
    }
  }

  /** For each axis, the least change, which has L = G⁻¹ Eᵀ (E G⁻¹ Eᵀ)⁻¹. */
  private final List<Setting> inside = new ArrayList<>();

  /**
   * For each axis, the change along the held end of an earlier one. Hats change the corner alone,
   * because the least change would make that end ripple if the two values differ there.
   */
  private final List<Setting> alongEnds = new ArrayList<>();

  private final Model model;
  private final int size;

  HeldValues(Model model, Basis basis) {
    this.model = model;
    size = basis.size();
    for (AxisBasis axis : basis.factors()) {
      int first = 2 * inside.size();
      List<Integer> held =
          Stream.of(0, 1).filter(side -> model.ends().get(first + side).holdsValue()).toList();
      DMatrixRMaj traces = new DMatrixRMaj(held.size(), axis.size());
      double[] row = new double[axis.size()];
      for (int i = 0; i < held.size(); i++) {
        axis.evaluate(held.get(i) == 0 ? axis.axis().lower() : axis.axis().upper(), row);
        System.arraycopy(row, 0, traces.data, i * row.length, row.length);
      }
      Setting least =
          Setting.of(
              held.isEmpty() ? new DMatrixRMaj(axis.size(), 0) : lift(axis, traces), traces, held);
      inside.add(least);
      boolean nodal = !held.isEmpty() && axis.type().equals(Optional.of(BasisType.HAT));
      alongEnds.add(nodal ? Setting.of(nodalLift(traces), traces, held) : least);
    }
  }

  /** Returns Eᵀ (E Eᵀ)⁻¹. One hat alone is not zero at each end, so E Eᵀ is diagonal. */
  private static DMatrixRMaj nodalLift(DMatrixRMaj traces) {
    DMatrixRMaj squares = Dense.multiply(traces, Algebra.transposed(traces));
    return Matrices.build(
        traces.numCols, traces.numRows, (i, j) -> traces.get(j, i) / squares.get(j, j));
  }

  private static DMatrixRMaj lift(AxisBasis axis, DMatrixRMaj traces) {
    DMatrixRMaj representers = new AxisFit(axis).solve(Algebra.transposed(traces));
    DMatrixRMaj among = Dense.multiply(traces, representers);
    // This does not depend on the scale of the functions, and is at least 1 if they can set each
    // end.
    if (!(CommonOps_DDRM.det(among) > 1e-6)) {
      throw new PartException(
          "basis",
          new InputException(
              "its functions cannot take any value at the ends of "
                  + axis.axis().name()
                  + "; use hat or cosine, with a size of 2 or more"));
    }
    CommonOps_DDRM.invert(among);
    return Dense.multiply(representers, among);
  }

  /** Returns the matrix that removes the values at the ends from the components that have any. */
  DMatrixRMaj kept() {
    DMatrixRMaj one = Matrices.kronecker(projections(inside));
    DMatrixRMaj all = Algebra.identity(size * model.components().size());
    for (int component = 0; component < model.dynamics().componentsAtWalls(); component++) {
      CommonOps_DDRM.insert(one, all, component * size, component * size);
    }
    return all;
  }

  /** Returns the matrix that turns a datum into what it adds to the coefficients. */
  DMatrixRMaj lift(int wall, int component) {
    int axis = wall / 2;
    DMatrixRMaj least = inside.get(axis).lifts.get(wall % 2);
    DMatrixRMaj alongEnd = alongEnds.get(axis).lifts.get(wall % 2);
    List<DMatrixRMaj> earlier = projections(inside.subList(0, axis));
    // With K for the earlier axes, this is I ⊗ alongEnd + K ⊗ (least − alongEnd).
    DMatrixRMaj one =
        Algebra.sum(
            spread(earlier.stream().map(each -> Algebra.identity(each.numRows)).toList(), alongEnd),
            spread(earlier, Algebra.minus(least, alongEnd)));
    DMatrixRMaj all = new DMatrixRMaj(size * model.components().size(), one.numCols);
    CommonOps_DDRM.insert(one, all, component * size, 0);
    return all;
  }

  /** Returns the product of some factors for the earlier axes, a column, and the later axes' Π. */
  private DMatrixRMaj spread(List<DMatrixRMaj> earlier, DMatrixRMaj column) {
    List<DMatrixRMaj> factors = new ArrayList<>(earlier);
    factors.add(column);
    factors.addAll(projections(alongEnds.subList(factors.size(), alongEnds.size())));
    return Matrices.kronecker(factors);
  }

  private static List<DMatrixRMaj> projections(List<Setting> axes) {
    return axes.stream().map(Setting::projection).toList();
  }
}
