package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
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
  /** For each axis, Π = I − L E, where E evaluates the basis at its held ends. */
  private final List<DMatrixRMaj> projections = new ArrayList<>();

  /** For each wall, its column of L = G⁻¹ Eᵀ (E G⁻¹ Eᵀ)⁻¹, or an empty matrix. */
  private final List<DMatrixRMaj> lifts = new ArrayList<>();

  private final Model model;
  private final int size;

  HeldValues(Model model, Basis basis) {
    this.model = model;
    size = basis.size();
    for (AxisBasis axis : basis.factors()) {
      int first = lifts.size();
      List<Integer> held =
          IntStream.of(0, 1)
              .filter(side -> model.ends().get(first + side).holdsValue())
              .boxed()
              .toList();
      DMatrixRMaj traces = new DMatrixRMaj(held.size(), axis.size());
      double[] row = new double[axis.size()];
      for (int i = 0; i < held.size(); i++) {
        axis.evaluate(held.get(i) == 0 ? axis.axis().lower() : axis.axis().upper(), row);
        System.arraycopy(row, 0, traces.data, i * row.length, row.length);
      }
      DMatrixRMaj lift = held.isEmpty() ? new DMatrixRMaj(axis.size(), 0) : lift(axis, traces);
      DMatrixRMaj projection = Algebra.identity(axis.size());
      if (!held.isEmpty()) {
        Dense.multiplyAdd(
            -1, MatrixView.of(lift), MatrixView.of(traces), MatrixView.of(projection));
      }
      // A coefficient that is the value at an end then has no variance at all, and not round-off.
      projections.add(
          Matrices.build(
              axis.size(),
              axis.size(),
              (i, j) -> Math.abs(projection.get(i, j)) < 1e-15 ? 0 : projection.get(i, j)));
      for (int side = 0; side < 2; side++) {
        lifts.add(
            held.contains(side)
                ? CommonOps_DDRM.extractColumn(lift, held.indexOf(side), null)
                : new DMatrixRMaj(0, 0));
      }
    }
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
    DMatrixRMaj one = Matrices.kronecker(projections);
    DMatrixRMaj all = Algebra.identity(size * model.components().size());
    for (int component = 0; component < model.dynamics().componentsAtWalls(); component++) {
      CommonOps_DDRM.insert(one, all, component * size, component * size);
    }
    return all;
  }

  /** Returns the matrix that turns a datum into what it adds to the coefficients. */
  DMatrixRMaj lift(int wall, int component) {
    List<DMatrixRMaj> factors = new ArrayList<>(projections);
    factors.set(wall / 2, lifts.get(wall));
    for (int k = 0; k < wall / 2; k++) {
      factors.set(k, Algebra.identity(projections.get(k).numRows));
    }
    DMatrixRMaj one = Matrices.kronecker(factors);
    DMatrixRMaj all = new DMatrixRMaj(size * model.components().size(), one.numCols);
    CommonOps_DDRM.insert(one, all, component * size, 0);
    return all;
  }
}
