package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Writes CSV whose rows start with a time, a position and a component. */
public final class FieldTable {
  private final Output output;
  private final List<String> components;

  /** Writes the header: {@code t}, the axes, {@code component}, and the given columns. */
  public FieldTable(Output output, ModelFile model, String... columns) {
    this.output = output;
    components = model.model().components();
    output.row(
        Stream.of(List.of("t"), model.domain().names(), List.of("component"), List.of(columns))
            .flatMap(List::stream)
            .toList());
  }

  /** Writes one row. */
  public void row(double t, double[] position, int component, double... values) {
    List<Object> cells = new ArrayList<>();
    cells.add(t);
    Arrays.stream(position).forEach(cells::add);
    cells.add(components.get(component));
    Arrays.stream(values).forEach(cells::add);
    output.row(cells);
  }
}
