package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Turns a step's readings into matrices, and keeps those while the sensors stay the same. */
final class Measurements {
  private static final int FEW = 1000;

  /** About what a reading and its sensor take. */
  private static final int BYTES = 400;

  private final ProjectedModel model;
  private DMatrixRMaj rows = new DMatrixRMaj(0, 0);
  private @Nullable Measurement last;

  Measurements(ProjectedModel model) {
    this.model = model;
  }

  /**
   * Refuses more readings than the heap holds at once.
   *
   * @param width about how many numbers are held for each
   */
  static void requireMemory(List<Reading> readings, long width) {
    if (readings.size() > FEW) {
      String what = readings.get(0) + " and the " + (readings.size() - 1) + " others of its time";
      String advice = "average neighbouring readings, or choose a smaller basis";
      Heap.require((double) readings.size() * (BYTES + Double.BYTES * width), what, advice);
      if (readings.size() * width > Integer.MAX_VALUE) {
        throw new InputException(what + " are too many for one matrix; " + advice);
      }
    }
  }

  /** Returns the readings that have a value. */
  static List<Reading> present(List<Reading> readings) {
    List<Reading> present = new ArrayList<>(readings);
    present.removeIf(reading -> Double.isNaN(reading.value()));
    return present;
  }

  /**
   * Returns the measurement of the coefficients alone, for readings that all have a value.
   *
   * @param lasting whether it must stay valid after the next call
   */
  Measurement of(List<Reading> readings, boolean lasting) {
    if (last == null || !last.fits(readings)) {
      // Its matrix is overwritten even if a sensor is refused.
      last = null;
      List<Sensor> sensors = new ArrayList<>(readings.size());
      for (Reading reading : readings) {
        sensors.add(reading.sensor());
      }
      Probe probe = new Probe(model.model(), model.basis(), sensors, rows);
      last = new Measurement(model.model().noise(), readings, Design.of(probe));
    }
    if (lasting) {
      rows = new DMatrixRMaj(0, 0);
    }
    return last;
  }
}
