package org.dynamicgp.analysis.place;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.dynamicgp.analysis.internal.grid.SensorMatrices;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Noise;

/** The installed sensors and the candidates, each as a planned reading that may have its own sd. */
final class SensorChoices {
  final List<Sensor> installed;
  private final List<Reading> installedReadings;
  private final Map<Sensor, Reading> candidates = new HashMap<>();

  /** Of a candidate that is listed several times, the least noisy counts. */
  SensorChoices(Noise noise, List<Reading> installed, List<Reading> candidates) {
    this.installed = SensorMatrices.sensors(installed);
    installedReadings = installed;
    BinaryOperator<Reading> quieter =
        BinaryOperator.minBy(Comparator.comparingDouble(reading -> reading.noiseVariance(noise)));
    candidates.forEach(candidate -> this.candidates.merge(candidate.sensor(), candidate, quieter));
  }

  /**
   * Returns the reading of a new sensor, which has the model's noise unless a candidate has not.
   */
  Reading readingOf(Sensor added) {
    Reading listed = candidates.get(added);
    return listed == null ? added.reads(Double.NaN) : listed;
  }

  /** Returns the readings of the installed sensors, followed by those of some new ones. */
  List<Reading> readingsWith(List<Sensor> added) {
    return Stream.concat(installedReadings.stream(), added.stream().map(this::readingOf)).toList();
  }
}
