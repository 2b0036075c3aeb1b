package org.dynamicgp.analysis.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;
import org.jspecify.annotations.Nullable;

/** Where a sensor is, in coordinates of one unit of length, and its values of the covariates. */
final class Location {
  final double[] x;
  final double[] covariates;

  private Location(double[] x, double[] covariates) {
    this.x = x;
    this.covariates = covariates;
  }

  /** Returns the location of each sensor. A covariate that a sensor lacks is NaN. */
  static List<Location> of(Model model, List<Sensor> sensors) {
    double[] scales = scales(model);
    List<String> names = model.covariates();
    List<Location> locations = new ArrayList<>();
    for (Sensor sensor : sensors) {
      double[] x = sensor.position();
      Arrays.setAll(x, k -> x[k] * scales[k]);
      double[] covariates = new double[names.size()];
      Arrays.setAll(covariates, k -> sensor.covariates().getOrDefault(names.get(k), Double.NaN));
      locations.add(new Location(x, covariates));
    }
    return locations;
  }

  /** Returns the length of one unit of each axis. */
  private static double[] scales(Model model) {
    return model.domain() instanceof Box box
        ? model.geometry().scales(box)
        : DoubleStream.generate(() -> 1).limit(model.domain().dimension()).toArray();
  }

  /** Returns whether a reading is a value of a component that can be interpolated. */
  static boolean isValueOf(int component, Reading reading) {
    return reading.sensor().component() == component
        && !reading.sensor().isIntegral()
        && !Double.isNaN(reading.value());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location that
        && Arrays.equals(x, that.x)
        && Arrays.equals(covariates, that.covariates);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(x);
  }

  double squaredDistance(Location other) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += (x[k] - other.x[k]) * (x[k] - other.x[k]);
    }
    return sum;
  }
}
