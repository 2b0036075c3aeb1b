package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.table.Table;
import org.dynamicgp.io.internal.table.Wanted;
import org.jspecify.annotations.Nullable;

/**
 * Finds the readings in a row of a table. A row has one, beside its position or its sensor's name,
 * or one in the column of each sensor.
 */
final class Layout {
  private final Table table;
  private final @Nullable SensorFile sensors;
  private final SensorColumns columns;
  private final int sdColumn;
  private final int nameColumn;
  private final List<Integer> valueColumns = new ArrayList<>();

  /** The sensor of each of those columns, if each has its own. */
  private final List<SensorFile.Listed> columnSensors = new ArrayList<>();

  private final List<String> warnings = new ArrayList<>();
  private long missing;

  Layout(Table table, ModelFile model, @Nullable SensorFile sensors) {
    this.table = table;
    this.sensors = sensors;
    columns =
        sensors == null
            ? new SensorColumns(table, model)
            : SensorColumns.withoutPosition(table, model);
    sdColumn = table.optionalColumn("sd");
    nameColumn = sensors == null ? -1 : table.optionalColumn("sensor");
    if (sensors == null || nameColumn >= 0) {
      valueColumns.add(table.column("value"));
    } else {
      findColumns(sensors);
    }
    if (sensors != null) {
      warnings.addAll(0, sensors.warnings);
    }
  }

  /** Returns what the header must have. */
  static Wanted wanted(ModelFile model, @Nullable SensorFile sensors) {
    String rename = "; give other names as in --columns t=Time,value=Temp";
    if (sensors == null) {
      List<String> all = new ArrayList<>(List.of("t", "value"));
      all.addAll(1, model.domain().names());
      return new Wanted(
          all, List.of(), rename + ", or the positions of sensors with --sensors FILE");
    }
    List<String> any = new ArrayList<>(List.of("sensor"));
    any.addAll(sensors.names());
    return new Wanted(
        List.of("t"), any, rename + ", or name a column after each sensor of " + sensors.name);
  }

  private void findColumns(SensorFile file) {
    List<String> absent = new ArrayList<>();
    Set<Integer> used = new HashSet<>(table.columnOrPair("t"));
    used.addAll(List.of(sdColumn, table.optionalColumn("component")));
    for (SensorFile.Listed sensor : file.sensors()) {
      int column = table.columnNamed(sensor.name());
      if (column < 0) {
        absent.add(sensor.name());
      } else if (!used.add(column)) {
        throw table.headerError(
            "the column of the sensor " + Names.quote(sensor.name()) + " has another use too");
      } else {
        valueColumns.add(column);
        columnSensors.add(sensor);
      }
    }
    List<String> others =
        IntStream.range(0, table.names().size())
            .filter(column -> !used.contains(column) && !table.names().get(column).isEmpty())
            .mapToObj(table.names()::get)
            .toList();
    if (!absent.isEmpty()) {
      warnings.add(table.name() + ": these sensors have no column: " + Names.list(absent));
    }
    if (!others.isEmpty()) {
      warnings.add(
          table.name()
              + ": ignored columns that are not in "
              + file.name
              + ": "
              + Names.list(others));
    }
  }

  /** Returns whether the current row has a reading. */
  boolean hasValue() {
    for (int column : valueColumns) {
      if (!table.isMissing(column)) {
        return true;
      }
    }
    return false;
  }

  /** Hands over the readings of the current row, and counts those that are missing. */
  void read(Sink sink) {
    for (int i = 0; i < valueColumns.size(); i++) {
      int column = valueColumns.get(i);
      if (table.isMissing(column)) {
        missing++;
        continue;
      }
      double value = table.number(column);
      double sd = SensorColumns.sd(table, sdColumn);
      if (sensors == null) {
        sink.accept(columns.site(), value, sd);
      } else {
        SensorFile.Listed sensor =
            nameColumn < 0 ? columnSensors.get(i) : sensors.find(table, nameColumn);
        OptionalInt component = columns.component();
        sink.accept(
            component.isPresent()
                ? sensor.site().withComponent(component.getAsInt())
                : sensor.site(),
            value,
            Double.isNaN(sd) ? sensor.sd() : sd);
      }
    }
  }

  /** Returns what the user should know about the rows so far. */
  List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (missing > 0) {
      String what = Names.count(missing, columnSensors.isEmpty() ? "row" : "cell");
      all.add(table.name() + ": skipped " + what + " without a value");
    }
    return all;
  }

  /** Receives readings, whose sd is NaN if they have none of their own. */
  @FunctionalInterface
  interface Sink {
    void accept(Site site, double value, double sd);
  }
}
