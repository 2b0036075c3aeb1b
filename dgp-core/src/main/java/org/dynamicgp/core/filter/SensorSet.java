package org.dynamicgp.core.filter;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.RandomAccess;
import java.util.Set;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.statespace.Instrument;
import org.dynamicgp.core.internal.statespace.SensorGroup;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A list of sensors that remembers the work that estimates do for it, such as evaluating a basis.
 * Pass one in place of a plain list to query many estimates at the same places, whatever method
 * they come from. The list cannot be changed, and threads may share it.
 *
 * <p>Users need it only to save time when they query the same sensors at many steps, because a
 * plain list gives the same numbers.
 */
public final class SensorSet extends AbstractList<Sensor> implements RandomAccess {
  private final List<Sensor> sensors;
  final SensorGroup group;
  private @Nullable SensorGroup withOffsets;

  private SensorSet(List<Sensor> sensors) {
    this.sensors = List.copyOf(sensors);
    group = group(this.sensors, false, new DMatrixRMaj(0, 0));
  }

  /** Returns the set of these sensors, in their order. */
  public static SensorSet of(List<Sensor> sensors) {
    return sensors instanceof SensorSet set ? set : new SensorSet(sensors);
  }

  /** Returns the first of the sensors that measure each thing. */
  static SensorSet distinct(List<Sensor> sensors) {
    Set<SensorFunctional> seen = new HashSet<>();
    return of(sensors.stream().filter(sensor -> seen.add(sensor.functional())).toList());
  }

  @Override
  public Sensor get(int index) {
    return sensors.get(index);
  }

  @Override
  public int size() {
    return sensors.size();
  }

  /** Returns the group that reads what these sensors would, with their offsets. */
  synchronized SensorGroup withOffsets() {
    if (withOffsets == null) {
      withOffsets = group(sensors, true, new DMatrixRMaj(0, 0));
    }
    return withOffsets;
  }

  static SensorGroup group(List<Sensor> sensors, boolean readsOffsets, DMatrixRMaj storage) {
    List<SensorFunctional> functionals = new ArrayList<>(sensors.size());
    for (Sensor sensor : sensors) {
      functionals.add(sensor.functional());
    }
    return new SensorGroup(functionals, i -> instrument(sensors.get(i)), readsOffsets, storage);
  }

  private static Instrument instrument(Sensor sensor) {
    return new Instrument(
        sensor.name(), sensor.component(), Grids.key(sensor.position()), sensor.covariates());
  }
}
