package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.table.Cells;
import org.dynamicgp.io.internal.table.Dialect;
import org.dynamicgp.io.internal.table.Source;
import org.dynamicgp.io.internal.table.Table;
import org.dynamicgp.io.internal.table.Wanted;

/** A file that gives each named sensor its position, and optionally its component and sd. */
final class SensorFile {
  private static final List<String> NAME_COLUMNS = List.of("sensor", "name", "id");

  final String name;
  final List<String> warnings;
  private final Map<String, Listed> byFoldedName = new LinkedHashMap<>();
  private final Map<String, Listed> byName = new HashMap<>();

  SensorFile(Path file, ModelContext model, Dialect dialect) {
    name = Source.name(file);

    Wanted wanted = new Wanted(model.domain().names(), NAME_COLUMNS, "");
    try (Table table = Table.open(Source.open(file, Table.LARGEST_FILE), dialect, wanted)) {
      int names = table.column(NAME_COLUMNS.stream().filter(table::has).findFirst().orElseThrow());
      SensorColumns columns = new SensorColumns(table, model);
      int sd = table.optionalColumn("sd");
      long bytes = 0;
      while (table.next()) {
        Listed sensor = new Listed(table.text(names), columns.site(), SensorColumns.sd(table, sd));
        if (sensor.name.isEmpty()) {
          throw table.error("the sensor has no name");
        }
        if (byFoldedName.put(Cells.fold(sensor.name), sensor) != null) {
          throw table.error("the sensor " + Names.quote(sensor.name) + " is listed twice");
        }
        byName.put(sensor.name, sensor);
        bytes += 600 + 4L * sensor.name.length();
        table.requireMemory(bytes, "the sensors up to here", "list fewer");
      }
      if (byName.isEmpty()) {
        throw table.error("there are no sensors below the header");
      }
      warnings = table.warnings();
    }
  }

  List<Listed> sensors() {
    return List.copyOf(byFoldedName.values());
  }

  List<String> names() {
    return byFoldedName.values().stream().map(Listed::name).toList();
  }

  /** Returns the sensor that a cell of the current row names. */
  Listed find(Table table, int column) {
    String text = table.text(column);
    Listed sensor = byName.get(text);
    sensor = sensor == null ? byFoldedName.get(Cells.fold(text)) : sensor;
    if (sensor == null) {
      throw table.error(
          Names.unknown("sensor", text, names()) + "; add it to " + name + table.adviceOnNames());
    }
    return sensor;
  }

  /** A sensor of the file, whose sd is NaN if it has none of its own. */
  record Listed(String name, Site site, double sd) {}
}
