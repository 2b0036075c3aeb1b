package org.dynamicgp.io.internal.plot;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.readings.SensorIndex;
import org.dynamicgp.io.internal.table.CellText;

/** Finds the sensors of a record that the user has chosen by name, by number or by position. */
final class SensorChoice {
  private final Box domain;

  /** The length of one unit of each axis. */
  private final double[] scales;

  /** The sensors in the order of their first readings, as {@link #identity} gives them. */
  private final Set<Sensor> sensors = new LinkedHashSet<>();

  SensorChoice(Box domain, Geometry geometry, Series series) {
    this.domain = domain;
    scales = geometry.scales(domain);
    for (Frame frame : series.frames()) {
      frame.readings().forEach(reading -> sensors.add(identity(reading.sensor())));
      if (sensors.size() > SensorIndex.MOST_SHARED) {
        throw new InputException("the sensors move or are too many, so none can be picked out");
      }
    }
  }

  /** Returns a sensor without its covariates, which may change while it stays the same. */
  static Sensor identity(Sensor sensor) {
    return sensor.covariates().isEmpty() ? sensor : sensor.withCovariates(Map.of());
  }

  /** Returns the sensors that a word stands for: several if they differ only in what they read. */
  List<Sensor> find(String word) {
    String folded = CellText.fold(word);
    List<Sensor> named =
        sensors.stream()
            .filter(sensor -> !word.isBlank() && CellText.fold(sensor.name()).equals(folded))
            .toList();
    if (!named.isEmpty()) {
      return named;
    }
    if (sensors.isEmpty()) {
      throw new InputException("there are no readings, so there is no sensor to draw");
    }
    if (word.contains("=")) {
      return nearest(position(word));
    }
    List<String> names = sensors.stream().map(Sensor::name).distinct().toList();
    if (!names.contains("")) {
      throw new InputException(
          ("no sensor called " + Names.quote(word) + " has a reading")
              + (Names.suggestion(Names.nearest(word, names))
                  + "; there are "
                  + Names.list(names)));
    }
    int number = folded.matches("\\d{1,9}") ? Integer.parseInt(folded) : 0;
    if (number < 1 || number > sensors.size()) {
      throw new InputException(
          ("these sensors have no names, so " + Names.quote(word) + " must be a number from 1 to ")
              + (sensors.size() + ", or a position such as " + example()));
    }
    return List.of(List.copyOf(sensors).get(number - 1));
  }

  private double[] position(String word) {
    Map<String, Double> given = new HashMap<>();
    String[] parts = word.split(":", -1);
    for (String part : parts) {
      String[] sides = part.split("=", 2);
      Decimals.parse(sides[sides.length - 1].strip())
          .ifPresent(value -> given.put(CellText.fold(sides[0]), value));
    }
    double[] x =
        domain.names().stream()
            .mapToDouble(axis -> given.getOrDefault(CellText.fold(axis), Double.NaN))
            .toArray();
    if (parts.length != x.length || Arrays.stream(x).anyMatch(Double::isNaN)) {
      throw new InputException(
          Names.quote(word) + " is no position; give a number for each axis, as in " + example());
    }
    domain.requireContains(x);
    return x;
  }

  private List<Sensor> nearest(double[] x) {
    double[] best =
        sensors.stream()
            .map(Sensor::position)
            .min(Comparator.comparingDouble(position -> squaredDistance(position, x)))
            .orElseThrow();
    return sensors.stream().filter(sensor -> Arrays.equals(sensor.position(), best)).toList();
  }

  private double squaredDistance(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(k -> Math.pow(scales[k] * (a[k] - b[k]), 2))
        .sum();
  }

  private String example() {
    return position(sensors.iterator().next(), "=", ":");
  }

  /** Returns what a picture calls a sensor. */
  String title(Sensor sensor) {
    String name =
        sensor.name().isEmpty()
            ? "sensor " + (List.copyOf(sensors).indexOf(sensor) + 1)
            : Names.plain(sensor.name());
    String place =
        sensor.isPointwise()
            ? " at "
            : sensor.isIntegral() ? ", the total around " : ", the mean around ";
    return name + place + position(sensor, " = ", ", ");
  }

  private String position(Sensor sensor, String equals, String between) {
    return IntStream.range(0, domain.dimension())
        .mapToObj(k -> domain.axis(k).name() + equals + Text.number(sensor.position()[k], 7))
        .collect(Collectors.joining(between));
  }
}
