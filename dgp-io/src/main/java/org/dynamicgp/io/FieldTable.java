package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.readings.BoxColumns;

/**
 * Writes CSV whose rows start with a time, a position and a component.
 *
 * <p>Users do not need it unless their own program must write rows in the layout of {@code dgp
 * estimate} or {@code dgp simulate}.
 */
public final class FieldTable {
  private final Output output;
  private final TimeFormat times;
  private double lastTime = Double.NaN;
  private String lastText = "";

  /** The components' names, or none if the table has no column for them. */
  private final List<String> components;

  /** Whether the rows end with the widths of a box, and what is taken over it. */
  private final boolean boxes;

  /** Whether there is a column for a reading's own sd. */
  private final boolean sds;

  /** Whether there is a column for the name of a reading's sensor. */
  private final boolean names;

  /** The covariates that a row of readings has a column for. */
  private final List<String> covariates;

  /**
   * Writes the header: {@code t}, the axes, {@code component}, and the given columns.
   *
   * @param boxes whether any row will be of a box, which takes further columns
   */
  public FieldTable(
      Output output, ModelFile model, TimeFormat times, boolean boxes, String... columns) {
    this(
        output,
        model.domain(),
        times,
        model.model().components(),
        requireFit(boxes, model),
        List.of(columns),
        List.of());
  }

  private FieldTable(
      Output output,
      Box domain,
      TimeFormat times,
      List<String> components,
      boolean boxes,
      List<String> columns,
      List<String> covariates) {
    this.covariates = covariates;
    this.boxes = boxes;
    sds = columns.contains("sd");
    names = columns.contains("sensor");
    this.times = times;
    this.output = output;
    this.components = components;
    List<String> component = components.isEmpty() ? List.of() : List.of("component");
    output.row(
        Stream.of(
                List.of("t"),
                domain.names(),
                component,
                columns,
                covariates,
                boxes ? BoxColumns.names(domain) : List.<String>of())
            .flatMap(List::stream)
            .toList());
  }

  private static boolean requireFit(boolean boxes, ModelFile model) {
    Transform transform = model.model().transform();
    if (boxes && !transform.isNone()) {
      throw new PartException(
          "transform",
          new InputException(
              "the model gives the mean of the "
                  + transform.type()
                  + " over a box, which would understate the field's own mean or total there; ask"
                  + " for points, and average their values"));
    }
    return boxes;
  }

  /** Starts a readings file, which names components only if the state has several. */
  public static FieldTable ofReadings(Output output, ModelFile model, boolean boxes) {
    return ofReadings(output, model, model.timeFormat(), boxes, List.of("value"), List.of());
  }

  /**
   * Starts a readings file with the columns that readings like these need, for boxes, sds, names
   * and covariates.
   */
  public static FieldTable ofReadings(Output output, ModelFile model, List<Reading> typical) {
    return ofReadings(output, model, model.timeFormat(), typical);
  }

  /** Does the same, with times in another form than the model's. */
  public static FieldTable ofReadings(
      Output output, ModelFile model, TimeFormat times, List<Reading> typical) {
    boolean boxes = !typical.stream().map(Reading::sensor).allMatch(Sensor::isPointwise);
    boolean sds = typical.stream().anyMatch(reading -> reading.sd().isPresent());
    List<String> columns = new ArrayList<>(sds ? List.of("value", "sd") : List.of("value"));
    if (typical.stream().anyMatch(reading -> !reading.sensor().name().isEmpty())) {
      columns.add("sensor");
    }
    List<String> covariates =
        model.model().covariates().stream()
            .filter(
                name -> typical.stream().allMatch(r -> r.sensor().covariates().containsKey(name)))
            .toList();
    return ofReadings(output, model, times, boxes, columns, covariates);
  }

  private static FieldTable ofReadings(
      Output output,
      ModelFile model,
      TimeFormat times,
      boolean boxes,
      List<String> columns,
      List<String> covariates) {
    List<String> components = model.model().components();
    return new FieldTable(
        output,
        model.domain(),
        times,
        components.size() > 1 ? components : List.of(),
        boxes,
        columns,
        covariates);
  }

  /** Writes one row. */
  public void row(double t, Sensor sensor, double... values) {
    write(t, sensor, Arrays.stream(values).boxed().toList());
  }

  /** Writes one row of a readings file, and refuses an sd for which the file has no column. */
  public void row(double t, Reading reading) {
    if (!sds && reading.sd().isPresent()) {
      throw new InputException(
          reading
              + " has its own sd, but the file began without a column for it; give an sd to a"
              + " sensor of the first step too");
    }
    List<Object> cells = new ArrayList<>(List.of(reading.value()));
    if (sds) {
      cells.add(sdCell(reading.sd()));
    }
    if (names) {
      cells.add(reading.sensor().name());
    }
    for (String name : covariates) {
      Double value = reading.sensor().covariates().get(name);
      cells.add(value == null ? "" : value);
    }
    write(t, reading.sensor(), cells);
  }

  /** Returns the cell of an sd, which is empty for the model's noise. */
  static Object sdCell(OptionalDouble sd) {
    return sd.isPresent() ? sd.getAsDouble() : "";
  }

  private void write(double t, Sensor sensor, List<?> values) {
    List<Object> cells = new ArrayList<>();
    if (t != lastTime) {
      lastText = times.format(Require.finite("a time", t));
      lastTime = t;
    }
    cells.add(lastText);
    Arrays.stream(boxes ? BoxColumns.centre(sensor) : sensor.position()).forEach(cells::add);
    if (!components.isEmpty()) {
      cells.add(components.get(sensor.component()));
    }
    cells.addAll(values);
    if (boxes) {
      cells.addAll(BoxColumns.cells(sensor));
    }
    output.row(cells);
  }
}
