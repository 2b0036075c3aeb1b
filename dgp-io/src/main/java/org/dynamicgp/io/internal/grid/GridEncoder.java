package org.dynamicgp.io.internal.grid;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.netcdf.ClassicEncoder;
import org.dynamicgp.io.internal.netcdf.NetcdfAttribute;
import org.dynamicgp.io.internal.netcdf.NetcdfDimension;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.dynamicgp.io.internal.time.TimeScale;
import org.jspecify.annotations.Nullable;

/** The bytes of a NetCDF result, which has a record for each time. Immutable. */
public final class GridEncoder {
  private static final NetcdfDimension TIME = new NetcdfDimension("time", 0);
  private static final Map<String, String> LONG_NAMES =
      Map.of(
          "mean", "mean of the estimate",
          "sd", "standard deviation of the estimate",
          "median", "median of the estimate",
          "lower", "lower end of the central 95% interval",
          "upper", "upper end of the central 95% interval");

  private final TimeCodec codec;
  private final TimeScale scale;
  private final GridLayout layout;

  /** For each component that is written, the indices of its sensors. */
  private final List<int[]> byComponent = new ArrayList<>();

  private final byte[] start;

  /**
   * Describes a file.
   *
   * @param sensors at the same points for each component that they read
   * @param quantities the names of what is written for each sensor, the main one first
   * @param input the grid of the readings, if they came from NetCDF
   */
  public GridEncoder(
      ModelContext model,
      TimeCodec codec,
      List<Sensor> sensors,
      List<String> quantities,
      @Nullable PixelGrid input) {
    this.codec = codec;
    scale = model.times().scale;
    int[] components = sensors.stream().mapToInt(Sensor::component).distinct().sorted().toArray();
    for (int component : components) {
      byComponent.add(
          IntStream.range(0, sensors.size())
              .filter(i -> sensors.get(i).component() == component)
              .toArray());
    }
    layout = new GridLayout(points(sensors), model, input);
    List<NetcdfVariable> fixed = new ArrayList<>(layout.coordinates);
    List<double[]> values = new ArrayList<>(layout.values);
    if (input != null && input.projection.isPresent()) {
      fixed.add(projection(input.projection.get()));
      values.add(new double[1]);
    }
    List<NetcdfVariable> inRecords = new ArrayList<>(List.of(time()));
    for (int component : components) {
      List<String> names = model.model().components();
      String prefix = names.size() == 1 ? "" : GridLayout.legalName(names.get(component)) + "_";
      quantities.forEach(each -> inRecords.add(data(prefix, each, quantities, component, input)));
    }
    requireDistinct(Stream.concat(fixed.stream(), inRecords.stream()).toList());
    Map<String, NetcdfAttribute> global = new LinkedHashMap<>();
    put(global, "Conventions", "CF-1.8");
    put(global, "source", "dgp");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(ClassicEncoder.header(global, fixed, inRecords));
    for (int i = 0; i < fixed.size(); i++) {
      bytes.writeBytes(ClassicEncoder.values(fixed.get(i).type(), values.get(i)));
    }
    start = bytes.toByteArray();
  }

  private List<double[]> points(List<Sensor> sensors) {
    if (sensors.isEmpty() || !sensors.stream().allMatch(Sensor::isPointwise)) {
      throw new InputException(
          "NetCDF results hold values at points, not means or totals over boxes; write CSV");
    }
    List<List<double[]>> each =
        byComponent.stream()
            .map(own -> Arrays.stream(own).mapToObj(i -> sensors.get(i).position()).toList())
            .toList();
    if (!each.stream().allMatch(own -> Arrays.deepEquals(own.toArray(), each.get(0).toArray()))) {
      throw new InputException("NetCDF results hold the same points for each component; write CSV");
    }
    return each.get(0);
  }

  private static NetcdfVariable projection(NetcdfVariable own) {
    Map<String, NetcdfAttribute> attributes = new LinkedHashMap<>(own.attributes());
    // Those that start with _ tell the NetCDF library about the storage.
    attributes.keySet().removeIf(key -> !key.matches("[a-zA-Z]\\w*"));
    return new NetcdfVariable(
        GridLayout.legalName(own.shortName()), NetcdfType.DOUBLE, List.of(), attributes);
  }

  private boolean hasDates() {
    return codec.kind() == TimeCodec.Kind.DATE || codec.kind() == TimeCodec.Kind.UNIX;
  }

  /** A unit such as 10min has no name, so its times are written in seconds. */
  private boolean unitHasName() {
    return !scale.unit.plural().contains(" ");
  }

  private NetcdfVariable time() {
    Map<String, NetcdfAttribute> attributes = new LinkedHashMap<>();
    put(attributes, "long_name", "time");
    put(attributes, "axis", "T");
    if (hasDates()) {
      put(attributes, "standard_name", "time");
      put(attributes, "units", "seconds since 1970-01-01 00:00:00");
      put(attributes, "calendar", "proleptic_gregorian");
    } else if (scale.hasUnit) {
      put(attributes, "units", unitHasName() ? scale.unit.plural() : "seconds");
    }
    return new NetcdfVariable(TIME.name(), NetcdfType.DOUBLE, List.of(TIME), attributes);
  }

  private double storedTime(double t) {
    if (hasDates()) {
      return codec.kind() == TimeCodec.Kind.DATE
          ? codec.instant(t)
          : Double.parseDouble(codec.write(t));
    }
    return unitHasName() ? t : scale.inSeconds(t);
  }

  private NetcdfVariable data(
      String prefix,
      String quantity,
      List<String> quantities,
      int component,
      @Nullable PixelGrid input) {
    Map<String, NetcdfAttribute> attributes = new LinkedHashMap<>();
    put(attributes, "long_name", LONG_NAMES.getOrDefault(quantity, quantity));
    if (input != null) {
      put(attributes, "units", input.component == component ? input.variable.text("units") : "");
      input.projection.ifPresent(own -> put(attributes, "grid_mapping", projection(own).name()));
    }
    put(
        attributes,
        "coordinates",
        layout.coordinates.stream()
            .filter(each -> !each.isCoordinateVariable())
            .map(NetcdfVariable::name)
            .collect(Collectors.joining(" ")));
    if (quantity.equals(quantities.get(0))) {
      put(
          attributes,
          "ancillary_variables",
          quantities.stream().skip(1).map(prefix::concat).collect(Collectors.joining(" ")));
    }
    return new NetcdfVariable(
        prefix + quantity,
        NetcdfType.DOUBLE,
        Stream.concat(Stream.of(TIME), layout.dimensions.stream()).toList(),
        attributes);
  }

  /** Adds an attribute, unless its text is empty. */
  private static void put(Map<String, NetcdfAttribute> attributes, String key, String text) {
    if (!text.isEmpty()) {
      attributes.put(key, NetcdfAttribute.of(text));
    }
  }

  private static void requireDistinct(List<NetcdfVariable> variables) {
    Set<String> taken = new HashSet<>();
    for (NetcdfVariable variable : variables) {
      if (!taken.add(variable.name())) {
        throw new InputException(
            ("two variables of the NetCDF result would be called " + Names.quote(variable.name()))
                + "; rename that axis");
      }
    }
  }

  /** Hands over what comes before the first record. */
  public void start(Consumer<byte[]> file) {
    file.accept(start.clone());
  }

  /**
   * Hands over the record of one time.
   *
   * @param values by quantity and sensor
   */
  public void frame(double t, double[][] values, Consumer<byte[]> file) {
    file.accept(ClassicEncoder.values(NetcdfType.DOUBLE, Require.finite("a time", storedTime(t))));
    double[] stored = new double[layout.cells.length];
    for (int[] sensors : byComponent) {
      for (double[] quantity : values) {
        for (int i = 0; i < sensors.length; i++) {
          stored[layout.cells[i]] = Require.finite("a result", quantity[sensors[i]]);
        }
        file.accept(ClassicEncoder.values(NetcdfType.DOUBLE, stored));
      }
    }
  }
}
