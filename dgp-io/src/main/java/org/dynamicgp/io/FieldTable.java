package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.space.Box;

/** Writes CSV whose rows start with a time, a position and a component. */
public final class FieldTable {
  private final Output output;
  private final TimeFormat times;
  private double lastTime = Double.NaN;
  private String lastText = "";

  /** The components' names, or none if the table has no column for them. */
  private final List<String> components;

  /** Writes the header: {@code t}, the axes, {@code component}, and the given columns. */
  public FieldTable(Output output, ModelFile model, TimeFormat times, String... columns) {
    this(output, model.domain(), times, model.model().components(), List.of(columns));
  }

  /** Starts a table whose times have the form of the model's start. */
  public FieldTable(Output output, ModelFile model, String... columns) {
    this(output, model, model.timeFormat(), columns);
  }

  private FieldTable(
      Output output, Box domain, TimeFormat times, List<String> components, List<String> columns) {
    this.times = times;
    this.output = output;
    this.components = components;
    List<String> component = components.isEmpty() ? List.of() : List.of("component");
    output.row(
        Stream.of(List.of("t"), domain.names(), component, columns).flatMap(List::stream).toList());
  }

  /** Starts a readings file, which names components only if the state has several. */
  public static FieldTable ofReadings(Output output, ModelFile model) {
    List<String> components = model.model().components();
    return new FieldTable(
        output,
        model.domain(),
        model.timeFormat(),
        components.size() > 1 ? components : List.of(),
        List.of("value"));
  }

  /** Writes one row. */
  public void row(double t, double[] position, int component, double... values) {
    List<Object> cells = new ArrayList<>();
    if (t != lastTime) {
      lastText = times.format(Require.finite("a time", t));
      lastTime = t;
    }
    cells.add(lastText);
    Arrays.stream(position).forEach(cells::add);
    if (!components.isEmpty()) {
      cells.add(components.get(component));
    }
    Arrays.stream(values).forEach(cells::add);
    output.row(cells);
  }
}
