package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.ProcessNoise;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Puts the steps of a state's blocks together into the step of the whole state. */
final class StepAssembly {
  private final List<Transition> diagonal = new ArrayList<>();
  private final DMatrixRMaj disturbance;
  private double @Nullable [] shift;

  /** The entries of the transition outside its diagonal blocks; null while there are none. */
  private @Nullable DMatrixRMaj drives;

  private int filled;

  StepAssembly(int size) {
    disturbance = new DMatrixRMaj(size, size);
  }

  /** Returns the step of a state in which only the entries from one index on take a step. */
  static LinearStep embed(LinearStep step, int start, int size) {
    StepAssembly whole = new StepAssembly(size);
    whole.keep(start);
    whole.append(step);
    whole.keep(size - whole.filled);
    return whole.build();
  }

  /** Appends the step of the next block. */
  void append(LinearStep step) {
    int size = step.transition().size();
    if (size > 0) {
      diagonal.add(step.transition());
    }
    add(step.noise().covariance, disturbance, filled, filled);
    if (step.shift() != null) {
      shift = shift == null ? new double[disturbance.numRows] : shift;
      System.arraycopy(step.shift(), 0, shift, filled, size);
    }
    filled += size;
  }

  /** Appends entries that stay as they are. */
  private void keep(int count) {
    if (count > 0) {
      diagonal.add(Transition.identity(count));
    }
    filled += count;
  }

  /** Adds what the block that starts at one index does to the block that starts at another. */
  void couple(int source, int target, StateBlock.Coupling coupling) {
    if (coupling.disturbance() != null) {
      add(coupling.disturbance(), disturbance, target, target);
    }
    if (coupling.drive() != null) {
      drives = drives == null ? disturbance.createLike() : drives;
      add(coupling.drive(), drives, target, source);
    }
  }

  LinearStep build() {
    Transition transition = diagonal.stream().reduce(Transition::blockDiagonal).orElseThrow();
    if (drives != null) {
      transition = Transition.of(CommonOps_DDRM.add(transition.toMatrix(), drives, null));
    }
    return new LinearStep(transition, shift, new ProcessNoise(disturbance));
  }

  private static void add(DMatrixRMaj part, DMatrixRMaj whole, int row, int column) {
    for (int i = 0; i < part.numRows; i++) {
      Dense.axpy(
          1,
          part.data,
          i * part.numCols,
          whole.data,
          whole.getIndex(row + i, column),
          part.numCols);
    }
  }
}
