package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.dynamicgp.core.internal.kalman.Operation;
import org.dynamicgp.core.internal.smoothing.CheckpointedReversal;

/** The operations of some consecutive stages, and the filter after them. */
record OperationTape(int first, List<List<Operation>> stages, Filter filter, long bytes)
    implements CheckpointedReversal.Link {
  private static final int BYTES_OF_A_STAGE = 200;

  /** Returns the empty tape of a filter that has been through the stages before this one. */
  static OperationTape before(int stage, Filter filter) {
    return new OperationTape(stage, List.of(), filter, 0);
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
  OperationTape next(List<Stage> all, int lastWanted, long most) {
    Filter running = filter.recordingCorrections();
    List<List<Operation>> recorded = new ArrayList<>();
    Set<Object> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    long[] size = {0};
    for (int stage = last() + 1;
        stage <= lastWanted && (size[0] < most || recorded.isEmpty());
        stage++) {
      List<Operation> operations = running.record(all.get(stage));
      recorded.add(operations);
      size[0] += BYTES_OF_A_STAGE;
      for (Operation operation : operations) {
        operation.reportMemory((object, bytes) -> size[0] += counted.add(object) ? bytes : 0);
      }
    }
    long n = running.belief().mean().length;
    return new OperationTape(
        last() + 1, recorded, running.copy(), size[0] + 3 * Double.BYTES * n * n);
  }
}
