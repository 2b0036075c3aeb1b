package org.dynamicgp.core.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;

/** How far the results on two meshes are apart, in standard deviations of the field. */
final class MeshErrorEstimate {
  /** Differences are relative to at least this share of the mean, or of the unconditioned sd. */
  private static final double FLOOR = 1e-3;

  private final List<String> components;
  private final double[] largest;

  MeshErrorEstimate(List<String> components) {
    this.components = components;
    largest = new double[components.size()];
  }

  /** Takes in the differences of means and sds, relative to their component's largest sd. */
  void add(
      List<Sensor> sensors, ConditionedField.Marginals fine, ConditionedField.Marginals coarse) {
    double[] scales = new double[largest.length];
    for (int i = 0; i < sensors.size(); i++) {
      double size =
          Math.max(Math.abs(fine.means()[i]), Math.sqrt(Math.abs(fine.unconditioned()[i])));
      double sd = Math.sqrt(Math.max(fine.variances()[i], coarse.variances()[i]));
      int component = sensors.get(i).component();
      scales[component] = Math.max(scales[component], Math.max(sd, FLOOR * size));
    }
    for (int i = 0; i < sensors.size(); i++) {
      double scale = scales[sensors.get(i).component()];
      if (scale > 0) {
        double mean = Math.abs(fine.means()[i] - coarse.means()[i]) / scale;
        double sd = 0.5 * Math.abs(fine.variances()[i] - coarse.variances()[i]) / scale / scale;
        raise(sensors.get(i), Math.max(mean, sd));
      }
    }
  }

  /**
   * Takes in two log densities of readings, which an error of e sd in a mean changes by about e.
   */
  void add(List<Sensor> sensors, double fine, double coarse) {
    double each = Math.abs(fine - coarse) / Math.max(sensors.size(), Math.abs(fine));
    sensors.forEach(sensor -> raise(sensor, each));
  }

  private void raise(Sensor sensor, double difference) {
    largest[sensor.component()] = Math.max(largest[sensor.component()], difference);
  }

  double largest() {
    return Arrays.stream(largest).max().orElseThrow();
  }

  @Override
  public String toString() {
    String each =
        IntStream.range(0, largest.length)
            .mapToObj(i -> components.get(i) + " " + Text.number(largest[i], 1))
            .collect(Collectors.joining(", ", " (", ")"));
    return Text.number(largest(), 1) + " standard deviations" + (largest.length > 1 ? each : "");
  }
}
