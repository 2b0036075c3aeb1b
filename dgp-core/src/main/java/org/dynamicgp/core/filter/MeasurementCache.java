package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.statespace.SensorGroup;
import org.dynamicgp.core.internal.statespace.StateLayout;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a filter's sensors and their matrices for as long as its readings come from the same ones.
 */
final class MeasurementCache {
  private static final int FEW = 1000;

  /** About what a reading and its sensor take. */
  private static final int BYTES = 400;

  private final Noise noise;
  private DMatrixRMaj storage = new DMatrixRMaj(0, 0);

  /** The readings whose sensors and noise the group and the measurement are for. */
  private List<Reading> pattern = List.of();

  private SensorGroup sensors = SensorSet.of(List.of()).group;
  private @Nullable StateLayout layout;
  private @Nullable Measurement measurement;

  MeasurementCache(Model model) {
    noise = model.noise();
  }

  /**
   * Returns the readings that have a value, and refuses more of them than the heap holds at once.
   */
  static List<Reading> present(List<Reading> readings, StateLayout layout) {
    if (readings.size() > FEW) {
      long width = layout.numbersPerReading(readings.size());
      String what = readings.get(0) + " and the " + (readings.size() - 1) + " others of its time";
      String advice = "average neighbouring readings, or choose a smaller basis";
      Heap.require((double) readings.size() * (BYTES + Double.BYTES * width), what, advice);
      if (readings.size() * width > Integer.MAX_VALUE) {
        throw new InputException(what + " are too many for one matrix; " + advice);
      }
    }
    return Reading.present(readings);
  }

  /**
   * Returns the sensors of some readings. Matrices for other sensors are overwritten, unless they
   * were kept.
   */
  SensorGroup sensors(List<Reading> readings) {
    if (!fits(readings)) {
      List<Sensor> read = new ArrayList<>(readings.size());
      for (Reading reading : readings) {
        read.add(reading.sensor());
      }
      pattern = readings;
      sensors = SensorSet.group(read, true, storage);
      measurement = null;
    }
    return sensors;
  }

  /** Returns the measurement of a state by the sensors of the last call of {@link #sensors}. */
  Measurement measurement(StateLayout state) {
    if (measurement == null || !state.equals(layout)) {
      measurement = new Measurement(noise, pattern, state.observe(sensors));
      layout = state;
    }
    return measurement;
  }

  /** Protects the present matrices from being overwritten. */
  void keep() {
    storage = new DMatrixRMaj(0, 0);
  }

  private boolean fits(List<Reading> readings) {
    boolean same = readings.size() == pattern.size();
    for (int i = 0; same && i < readings.size(); i++) {
      same =
          readings.get(i).sensor().equals(pattern.get(i).sensor())
              && readings.get(i).sd().equals(pattern.get(i).sd());
    }
    return same;
  }
}
