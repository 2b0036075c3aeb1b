package org.dynamicgp.io;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.Names;

/** The columns of a table that say where a sensor is and what it reads. */
final class SensorColumns {
  private final Table table;
  private final Box domain;
  private final List<String> components;
  private final int[] axes;
  private final int component;

  SensorColumns(Table table, ModelFile model) {
    this.table = table;
    domain = model.domain();
    components = model.model().components();
    axes = domain.names().stream().mapToInt(table::column).toArray();
    component = table.optionalColumn("component");
  }

  double[] position() {
    double[] x = Arrays.stream(axes).mapToDouble(table::number).toArray();
    try {
      domain.requireContains(x);
    } catch (InputException e) {
      throw table.error(String.valueOf(e.getMessage()));
    }
    return x;
  }

  int component() {
    String name = table.text(component);
    int index = name.isEmpty() ? 0 : components.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw table.error(Names.unknown("component", name, components));
    }
    return index;
  }
}
