package org.dynamicgp.io.internal.readings;

import java.util.List;
import java.util.OptionalInt;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.CellText;
import org.dynamicgp.io.internal.table.TableReader;
import org.jspecify.annotations.Nullable;

/** The columns of a table that say where a sensor is, what it reads and how noisy it is. */
public final class SensorColumns {
  private final TableReader table;
  private final Box domain;
  private final List<String> components;
  private final int[] axes;
  private final int component;
  private final @Nullable BoxColumns boxes;

  public SensorColumns(TableReader table, ModelContext model) {
    this(table, model, model.domain().names());
  }

  private SensorColumns(TableReader table, ModelContext model, List<String> axes) {
    this.table = table;
    domain = model.domain();
    components = model.model().components();
    this.axes = axes.stream().mapToInt(table::column).toArray();
    component = table.optionalColumn("component");
    boxes = axes.isEmpty() ? null : BoxColumns.find(table, domain);
  }

  /** Returns the columns of a table whose positions are in another file. */
  static SensorColumns withoutPosition(TableReader table, ModelContext model) {
    return new SensorColumns(table, model, List.of());
  }

  public SensorKey key() {
    int read = component().orElse(0);
    return boxes == null ? SensorKey.of(read, position()) : boxes.key(read, position());
  }

  public boolean hasBoxes() {
    return boxes != null;
  }

  public double[] position() {
    double[] x = new double[axes.length];
    for (int k = 0; k < x.length; k++) {
      // Adding zero makes -0 the same position as 0.
      x[k] = table.number(axes[k]) + 0.0;
    }
    try {
      domain.requireContains(x);
    } catch (InputException e) {
      table.requireClearNumbers();
      throw table.error(String.valueOf(e.getMessage()));
    }
    return x;
  }

  /** Returns the component, if the row names one. */
  public OptionalInt component() {
    String name = table.text(component);
    for (int index = 0; index < components.size(); index++) {
      if (components.get(index).equalsIgnoreCase(name)) {
        return OptionalInt.of(index);
      }
    }
    if (table.isMissing(component)) {
      return OptionalInt.empty();
    }
    for (int index = 0; index < components.size(); index++) {
      if (CellText.keyword(components.get(index)).equals(CellText.keyword(name))) {
        return OptionalInt.of(index);
      }
    }
    throw table.error(Names.unknown("component", name, components));
  }

  /** Returns the standard deviation in a column that may be absent, or NaN if there is none. */
  static double sd(TableReader table, int column) {
    double sd = table.lacksValue(column) ? Double.NaN : table.number(column);
    if (sd < 0 || Double.isInfinite(sd * sd)) {
      throw table.error(
          "sd is " + Text.number(sd) + ", but must be zero or positive, with a finite square");
    }
    return sd;
  }
}
