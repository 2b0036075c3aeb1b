package org.dynamicgp.experiments.start;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.Transform;

/** What the statistics of a record say, before any model is tried. */
record Findings(
    StationRecord record,
    Transform transform,
    Regression regression,
    Variogram space,
    Autocorrelation time) {
  static Findings of(StationRecord record, Transform transform) {
    Regression regression = new Regression(record, transform);
    Variogram space = Variogram.of(record, regression.anomalies);
    if (!(space.variance() > 0)) {
      throw new InputException(
          "each sensor's readings follow their mean exactly, so there is no field to estimate");
    }
    return new Findings(
        record,
        transform,
        regression,
        space,
        Autocorrelation.of(record, regression.anomalies, space));
  }

  double dt() {
    return record.survey.dt();
  }

  /** Returns the rate at which the field at one place forgets itself, per unit of time. */
  double forgetting() {
    return -Math.log(time.persistence()) / dt();
  }

  /** Returns the standard deviation of the anomalies. */
  double sd() {
    return Math.sqrt(space.variance() + space.nugget());
  }
}
