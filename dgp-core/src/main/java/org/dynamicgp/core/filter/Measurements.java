package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.model.ProjectedModel;
import org.jspecify.annotations.Nullable;

/** Turns a step's readings into matrices, and keeps those while the sensors stay the same. */
final class Measurements {
  private final ProjectedModel model;
  private @Nullable Measurement last;

  Measurements(ProjectedModel model) {
    this.model = model;
  }

  /** Returns the readings that have a value. */
  static List<Reading> present(List<Reading> readings) {
    List<Reading> present = new ArrayList<>(readings);
    present.removeIf(reading -> Double.isNaN(reading.value()));
    return present;
  }

  /** Returns the measurement of the coefficients alone, for readings that all have a value. */
  Measurement of(List<Reading> readings) {
    if (last == null || !last.fits(readings)) {
      Probe probe =
          new Probe(model.model(), model.basis(), readings.stream().map(Reading::sensor).toList());
      last = new Measurement(model.model().noise(), readings, Design.of(probe));
    }
    return last;
  }
}
