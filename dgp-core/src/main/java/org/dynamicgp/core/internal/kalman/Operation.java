package org.dynamicgp.core.internal.kalman;

import java.util.Arrays;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One linear operation of a filter on its state. The smoother goes back through a record of them.
 */
public sealed interface Operation permits LinearStep, Operation.Insertion, Operation.Update {
  /**
   * Reports each large object that it keeps alive, which other operations may share, with its
   * bytes.
   */
  void reportMemory(ObjLongConsumer<Object> receiver);

  /** Inserting entries that are known to be zero, before the entry with an index. */
  record Insertion(int index, int count) implements Operation {
    /** Returns the index that an entry of the longer state had before, or −1 for a new one. */
    public int source(int entry) {
      return entry < index ? entry : entry < index + count ? -1 : entry - count;
    }

    /** Returns the index that an entry has after the insertion. */
    public int target(int entry) {
      return entry < index ? entry : entry + count;
    }

    public double[] apply(double[] entries) {
      double[] longer = new double[entries.length + count];
      Arrays.setAll(longer, i -> source(i) < 0 ? 0 : entries[source(i)]);
      return longer;
    }

    @Override
    public void reportMemory(ObjLongConsumer<Object> receiver) {}
  }

  /**
   * Conditioning on y = C z + w.
   *
   * @param correction what that did to the filter, if it was recorded
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Update(Observation observation, double[] values, @Nullable Correction correction)
      implements Operation {
    @Override
    public void reportMemory(ObjLongConsumer<Object> receiver) {
      // The rows count twice, since they may also be kept in condensed coordinates.
      receiver.accept(
          observation, 2L * Double.BYTES * values.length * observation.matrix.columns());
      receiver.accept(values, 3L * Double.BYTES * values.length);
      if (correction != null) {
        receiver.accept(
            correction.gains(),
            (long) Double.BYTES * (correction.gains().numRows + 1) * correction.gains().numCols);
      }
    }
  }
}
