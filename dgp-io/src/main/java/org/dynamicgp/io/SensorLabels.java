package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.readings.SensorFile;
import org.dynamicgp.io.internal.table.TableReader;

/**
 * One column of a sensors file as text, by the sensors' names.
 *
 * <p>Users need it to group sensors by such a column from Java, as {@code evaluate --folds} does.
 */
public final class SensorLabels {
  private final String file;
  private final Map<String, Supplier<String>> byName = new HashMap<>();

  private SensorLabels(TableReader table, String column) {
    file = table.name();
    int labels = table.column(column);
    int names =
        table.column(
            SensorFile.nameColumn(table)
                .orElseThrow(() -> table.headerError("there is no column 'sensor'")));
    while (table.next()) {
      String name = table.text(names);
      String label = table.textIfAny(labels);
      boolean missing = label.isEmpty() || table.isMissing(labels);
      String place = table.places().apply(table.line());
      // The file may list a whole network, so an empty cell is an error only once it is needed.
      byName.putIfAbsent(
          name,
          () -> {
            if (missing) {
              throw new InputException(
                      "the sensor " + Names.quote(name) + " has no " + Names.quote(column))
                  .at(place);
            }
            return label;
          });
    }
  }

  /** Reads a column of a sensors file, with the options of the readings that it belongs to. */
  public static SensorLabels read(Path file, String column, ReadOptions options) {
    try (TableReader table = options.open(file, List.of(column))) {
      return new SensorLabels(table, column);
    }
  }

  /**
   * Returns the text of a sensor's cell.
   *
   * @throws InputException if the file does not list the sensor, or its cell is empty
   */
  public String of(Sensor sensor) {
    Supplier<String> label = byName.get(sensor.name());
    if (label == null) {
      throw new InputException(
          sensor.name().isEmpty()
              ? "the sensor at " + Text.point(sensor.position()) + " has no name to find in " + file
              : "the sensor " + Names.quote(sensor.name()) + " is not in " + file);
    }
    return label.get();
  }
}
