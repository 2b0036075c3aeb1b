package org.dynamicgp.io.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.internal.ReportedQuantity;
import org.dynamicgp.io.internal.model.ModelContext;

/** What pictures of the field show: which part of the domain, which stations, which covariates. */
final class FieldView {
  /** Fewer stations than these do not outline a region. */
  private static final int LEAST_NETWORK = 8;

  private static final int MOST_STATIONS = 2000;

  /** The room around the stations, as a share of their extent. */
  private static final double MARGIN = 0.08;

  final Box area;

  /** Whether the area is that of the stations, and not the domain. */
  final boolean cropped;

  private final Model model;
  private final Box domain;
  private final ReportedQuantity quantity;
  private final Map<List<Double>, Station> stations = new LinkedHashMap<>();
  private final List<DoubleSummaryStatistics> extents;
  private final Map<String, Double> covariates = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private long readings;

  FieldView(ModelContext context, Series series, PlotOptions options) {
    model = context.model();
    domain = context.domain();
    quantity = options.quantity;
    extents = Stream.generate(DoubleSummaryStatistics::new).limit(domain.dimension()).toList();
    series.frames().forEach(frame -> frame.readings().forEach(this::note));
    cropped =
        options.area == PlotOptions.Area.AUTOMATIC
            ? isNetwork()
            : options.area == PlotOptions.Area.SENSORS;
    area =
        cropped
            ? new Box(IntStream.range(0, domain.dimension()).mapToObj(this::aroundSensors).toList())
            : domain;
    for (String name : quantity.covariates(model)) {
      Double given = options.covariates.get(name);
      double value = given == null ? stationsMean(name) : given;
      covariates.put(name, value);
      notes.add(
          (name + " = ")
              + (given == null
                  ? Text.number(value, 4) + " (the sensors' mean)"
                  : Text.number(value)));
    }
  }

  private void note(Reading reading) {
    Sensor sensor = reading.sensor();
    if (sensor.isIntegral()) {
      return;
    }
    readings++;
    double[] x = sensor.position();
    IntStream.range(0, x.length).forEach(k -> extents.get(k).accept(x[k]));
    if (stations.size() <= MOST_STATIONS) {
      Station station =
          stations.computeIfAbsent(place(sensor), unused -> new Station(sensor, new HashMap<>()));
      sensor.covariates().forEach(station::add);
    }
  }

  static List<Double> place(Sensor sensor) {
    return Arrays.stream(sensor.position()).boxed().toList();
  }

  /**
   * Returns whether the model is one of a network of stations. Its domain then reaches beyond them
   * to keep the edges away, and the margin is of no interest.
   */
  private boolean isNetwork() {
    return stations.size() >= LEAST_NETWORK
        && (isGeographic() || !model.offsets().isEmpty() || model.effects().isPresent());
  }

  private Axis aroundSensors(int index) {
    Axis axis = domain.axis(index);
    DoubleSummaryStatistics extent = extents.get(index);
    double margin = MARGIN * (extent.getMax() - extent.getMin());
    return margin > axis.roundOff()
        ? new Axis(
            axis.name(),
            Math.max(axis.lower(), extent.getMin() - margin),
            Math.min(axis.upper(), extent.getMax() + margin))
        : axis;
  }

  private double stationsMean(String name) {
    return stations.values().stream()
        .flatMap(station -> Stream.ofNullable(station.covariates.get(name)))
        .mapToDouble(DoubleSummaryStatistics::getAverage)
        .average()
        .orElseThrow(
            () ->
                new InputException(
                    ("the picture needs a value of " + name + ", and no reading has one;")
                        + (" give it with --covariate " + name + "=VALUE")));
  }

  boolean isGeographic() {
    return model.geometry() == Geometry.GEOGRAPHIC;
  }

  /** Returns a sensor at each position, unless the sensors move or are too many to draw. */
  List<Sensor> fixedSensors() {
    return stations.size() <= MOST_STATIONS && readings >= 2L * stations.size()
        ? stations.values().stream().map(Station::sensor).toList()
        : List.of();
  }

  /** Returns what reads one component of the field at some points. */
  List<Sensor> probes(List<double[]> points, int component) {
    Map<String, Double> values = Map.copyOf(covariates);
    return points.stream().map(x -> Sensor.of(component, x).withCovariates(values)).toList();
  }

  /** Says whether the pictures include the offsets, and what values the covariates have. */
  String title() {
    String details =
        (notes.isEmpty() ? "" : " at " + String.join(", ", notes))
            + (quantity == ReportedQuantity.FIELD ? "" : " plus a new sensor's offset");
    return details.isEmpty() ? "" : "The field" + details;
  }

  private record Station(Sensor sensor, Map<String, DoubleSummaryStatistics> covariates) {
    void add(String name, double value) {
      covariates.computeIfAbsent(name, unused -> new DoubleSummaryStatistics()).accept(value);
    }
  }
}
