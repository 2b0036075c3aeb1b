package org.dynamicgp.io.internal.readings;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.ByteSource;
import org.dynamicgp.io.internal.table.CellText;
import org.dynamicgp.io.internal.table.RequiredColumns;
import org.dynamicgp.io.internal.table.TableDialect;
import org.dynamicgp.io.internal.table.TableReader;

/** A file that gives each named sensor its position, and optionally its component and sd. */
public final class SensorFile {
  private static final List<String> NAME_COLUMNS = List.of("sensor", "name", "id");

  final String name;
  final List<String> warnings;
  private final Map<String, Listed> byFoldedName = new LinkedHashMap<>();
  private final Map<String, Listed> byName = new HashMap<>();

  public SensorFile(Path file, ModelContext model, TableDialect dialect) {
    name = ByteSource.name(file);

    RequiredColumns required = new RequiredColumns(model.domain().names(), NAME_COLUMNS, "");
    try (TableReader table =
        TableReader.open(ByteSource.open(file, TableReader.LARGEST_FILE), dialect, required)) {
      int names = table.column(NAME_COLUMNS.stream().filter(table::has).findFirst().orElseThrow());
      SensorColumns columns = new SensorColumns(table, model);
      int sd = table.optionalColumn("sd");
      long bytes = 0;
      while (table.next()) {
        Listed sensor = new Listed(table.text(names), columns.key(), SensorColumns.sd(table, sd));
        if (sensor.name.isEmpty()) {
          throw table.error("the sensor has no name");
        }
        if (byFoldedName.put(CellText.fold(sensor.name), sensor) != null) {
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
  Listed find(TableReader table, int column) {
    String text = table.text(column);
    Listed sensor = byName.get(text);
    sensor = sensor == null ? byFoldedName.get(CellText.fold(text)) : sensor;
    if (sensor == null) {
      throw table.error(
          Names.unknown("sensor", text, names()) + "; add it to " + name + table.adviceOnNames());
    }
    return sensor;
  }

  /** A sensor of the file, whose sd is NaN if it has none of its own. */
  record Listed(String name, SensorKey key, double sd) {}
}
