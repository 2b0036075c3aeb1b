package org.dynamicgp.core.internal.statespace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.kalman.RowAccumulator;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Sensors that are read together, with the work that the state's blocks have done for them. Whoever
 * keeps a group from step to step has its rows computed only once. Threads may share it.
 */
public final class SensorGroup {
  private final List<SensorFunctional> functionals;
  private final IntFunction<Instrument> instrument;
  private final boolean readsOffsets;
  private @Nullable List<Instrument> instruments;
  private final DMatrixRMaj storage;
  private final Map<Class<?>, Prepared> prepared = new HashMap<>(2);
  private boolean storageTaken;

  private record Prepared(Object key, Object value) {}

  /**
   * Makes a group.
   *
   * @param instrument describes the sensor of an index, for the blocks that ask
   * @param readsOffsets whether it reads what the sensors would, or the field itself
   * @param storage a matrix that it may overwrite, so that moving sensors need no new one at each
   *     step
   */
  public SensorGroup(
      List<SensorFunctional> functionals,
      IntFunction<Instrument> instrument,
      boolean readsOffsets,
      DMatrixRMaj storage) {
    this.instrument = instrument;
    this.readsOffsets = readsOffsets;
    this.functionals = functionals;
    this.storage = storage;
  }

  public List<SensorFunctional> functionals() {
    return functionals;
  }

  synchronized List<Instrument> instruments() {
    if (instruments == null) {
      instruments = IntStream.range(0, size()).mapToObj(instrument).toList();
    }
    return instruments;
  }

  /** Returns the owner of each reading's offset, or none if the group reads the field itself. */
  List<Instrument> ownersOfOffsets() {
    return readsOffsets ? instruments() : List.of();
  }

  public int size() {
    return functionals.size();
  }

  /** Returns an accumulator for a matrix with a row for each sensor. */
  synchronized RowAccumulator rows(int columns) {
    DMatrixRMaj matrix = storageTaken ? new DMatrixRMaj(0, 0) : storage;
    storageTaken = true;
    return new RowAccumulator(size(), columns, matrix);
  }

  /**
   * Returns what a kind of block, or the layout, needs to know about the sensors. It is computed
   * anew only if the key differs from that of the last call for this kind.
   */
  synchronized <T> T prepared(Class<?> kind, Object key, Class<T> type, Supplier<T> preparation) {
    Prepared last = prepared.get(kind);
    if (last == null || !last.key.equals(key)) {
      last = new Prepared(key, preparation.get());
      prepared.put(kind, last);
    }
    return type.cast(last.value);
  }
}
