package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;

/**
 * Readings on the scale that a model describes.
 *
 * @param logJacobian what turns their log density into that of the readings as they were given
 */
record TransformedReadings(List<Reading> readings, double logJacobian) {
  /** Takes readings that all have a value. */
  static TransformedReadings of(Transform transform, List<Reading> given) {
    if (transform.isNone()) {
      return new TransformedReadings(given, 0);
    }
    List<Reading> readings = new ArrayList<>(given.size());
    double logJacobian = 0;
    for (Reading reading : given) {
      readings.add(transformed(transform, reading));
      double slope = transform.slope(reading.value());
      // The root's slope is infinite at zero, which is a common reading of rain.
      logJacobian += Double.isFinite(slope) ? Math.log(slope) : 0;
    }
    return new TransformedReadings(readings, logJacobian);
  }

  private static Reading transformed(Transform transform, Reading reading) {
    double value = transform.apply(reading.value());
    if (!Double.isFinite(value)) {
      throw new InputException(
          reading
              + " is too low for the transform "
              + transform.type()
              + "; give that a shift above "
              + Text.number(0 - reading.value())
              + ", or mark the reading as missing");
    }
    Reading result = reading.withValue(value);
    return reading.sd().isEmpty()
        ? result
        : result.withSd(transform.applyToSd(reading.value(), reading.sd().getAsDouble()));
  }
}
