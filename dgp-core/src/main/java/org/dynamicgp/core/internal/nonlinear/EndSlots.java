package org.dynamicgp.core.internal.nonlinear;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * How the data at the driven ends enter a {@link ModeSpace}. The data of one time are those of each
 * such wall in turn, as coefficients on the basis functions of the other axes. At a corner the
 * later axis decides.
 */
final class EndSlots {
  /** The number of data at one time. */
  final int count;

  private final ModeSpace space;

  /** Turns the data into the amplitudes of the slots. */
  private final DMatrixRMaj fromData;

  /** The rates at which the modes gain from those amplitudes. */
  private final SparseMatrix sources = new SparseMatrix();

  EndSlots(ModeSpace space) {
    this.space = space;
    List<DMatrixRMaj> walls = new ArrayList<>();
    for (int a = 0; a < space.axes.size(); a++) {
      for (int slot = space.axes.get(a).free(); slot < space.axes.get(a).size(); slot++) {
        walls.add(amplitudes(a, slot));
      }
    }
    fromData = Algebra.transposed(Algebra.stack(walls, space.slots.length));
    count = fromData.numCols;
    for (int row : space.slots) {
      int axis = space.lastSlotAxis(row);
      AxisModes modes = space.axes.get(axis);
      int slot = space.index(row, axis);
      for (int m = 0; m < modes.free(); m++) {
        sources.add(
            row + (m - slot) * space.stride(axis),
            row,
            modes.sources().get(m, slot - modes.free()));
      }
    }
  }

  /** Returns the amplitudes that each datum of one wall (the rows) gives to the slots. */
  private DMatrixRMaj amplitudes(int axis, int slot) {
    List<DMatrixRMaj> factors =
        new ArrayList<>(space.axes.stream().map(AxisModes::fromBasis).toList());
    factors.set(axis, Matrices.build(space.axes.get(axis).size(), 1, (i, j) -> i == slot ? 1 : 0));
    DMatrixRMaj all = Matrices.kronecker(factors);
    return Matrices.build(
        all.numCols,
        space.slots.length,
        (j, i) -> space.lastSlotAxis(space.slots[i]) == axis ? all.get(space.slots[i], j) : 0);
  }

  /** Returns the amplitudes of the slots for some data. */
  DMatrixRMaj of(DMatrixRMaj data) {
    return Dense.multiply(fromData, data);
  }

  /** Overwrites the rows of the slots, and returns the matrix. */
  DMatrixRMaj set(DMatrixRMaj amplitudes, DMatrixRMaj matrix) {
    int width = matrix.numCols;
    for (int i = 0; i < space.slots.length; i++) {
      System.arraycopy(amplitudes.data, i * width, matrix.data, space.slots[i] * width, width);
    }
    return matrix;
  }

  /** Adds to a force what the slots of a state bring, and makes the slots change at some rates. */
  DMatrixRMaj drive(DMatrixRMaj force, DMatrixRMaj state, DMatrixRMaj rates) {
    return set(rates, sources.addProduct(1, state, force));
  }
}
