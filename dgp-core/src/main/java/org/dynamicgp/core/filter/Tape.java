package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;

/** The operations of some consecutive stages, and the filter after them. */
record Tape(int first, List<List<Operation>> stages, Filter filter, long bytes)
    implements Reversal.Link {
  private static final int BYTES_OF_A_STAGE = 200;

  /** Returns the empty tape of a filter that has been through the stages before this one. */
  static Tape before(int stage, Filter filter) {
    return new Tape(stage, List.of(), filter, 0);
  }

  @Override
  public int last() {
    return first + stages.size() - 1;
  }

  List<Operation> at(int stage) {
    return stages.get(stage - first);
  }

  /**
   * Records the stages that follow, up to the last one wanted or until they take this much memory.
   */
  Tape next(List<Stage> all, int lastWanted, long most) {
    Filter running = filter.copy();
    List<List<Operation>> recorded = new ArrayList<>();
    Set<DMatrixRMaj> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    long size = 0;
    for (int stage = last() + 1;
        stage <= lastWanted && (size < most || recorded.isEmpty());
        stage++) {
      List<Operation> operations = all.get(stage).record(running);
      recorded.add(operations);
      size += BYTES_OF_A_STAGE;
      for (Operation operation : operations) {
        for (DMatrixRMaj matrix : operation.matrices()) {
          size += counted.add(matrix) ? (long) Double.BYTES * matrix.getNumElements() : 0;
        }
      }
    }
    long n = running.belief().mean().length;
    return new Tape(last() + 1, recorded, running.copy(), size + 3 * Double.BYTES * n * n);
  }
}
