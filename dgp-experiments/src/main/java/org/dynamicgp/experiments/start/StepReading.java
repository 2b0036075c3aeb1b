package org.dynamicgp.experiments.start;

import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;

/**
 * A reading with the step that is nearest to its time.
 *
 * @param site a number that it shares with the readings of the same sensor at the same position
 */
record StepReading(Reading reading, long step, int site) {
  double value() {
    return reading.value();
  }

  Sensor sensor() {
    return reading.sensor();
  }

  String sensorName() {
    return sensor().name().isEmpty() ? Text.point(sensor().position()) : sensor().name();
  }
}
