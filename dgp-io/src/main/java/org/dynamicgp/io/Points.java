package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.space.Box;

/** Positions, from a CSV file with a column for each axis or on a grid. */
public final class Points {
  private static final int[] DEFAULT_GRID = {101, 41, 11};
  private static final int LARGEST_GRID = 2_000_000;

  private Points() {}

  /** Reads positions. */
  public static List<double[]> read(Path file, ModelFile model) {
    return rows(file, model, SensorColumns::position);
  }

  /** Reads fixed sensors: positions, and optionally a {@code component} column. */
  public static List<Sensor> readSensors(Path file, ModelFile model) {
    return rows(file, model, columns -> Sensor.of(columns.component(), columns.position()));
  }

  private static <T> List<T> rows(Path file, ModelFile model, Function<SensorColumns, T> reader) {
    return Table.read(
        file,
        table -> {
          SensorColumns columns = new SensorColumns(table, model);
          if (table.optionalColumn("t") >= 0) {
            throw table.error("points apply to every step, so they cannot have a column 't'");
          }
          List<T> rows = new ArrayList<>();
          while (table.next()) {
            rows.add(reader.apply(columns));
          }
          if (rows.isEmpty()) {
            throw table.error("there are no points below the header");
          }
          return rows;
        });
  }

  /** Returns a grid of 101, 41 by 41, or 11 by 11 by 11 points. */
  public static List<double[]> grid(Box domain) {
    return grid(domain, DEFAULT_GRID[domain.dimension() - 1]);
  }

  /** Returns a grid with this many points on each axis, the ends included. */
  public static List<double[]> grid(Box domain, int count) {
    if (count > 0 && Math.pow(count, domain.dimension()) > LARGEST_GRID) {
      throw new InputException(
          "a grid of "
              + count
              + " on each axis has more than "
              + LARGEST_GRID
              + " points; choose a coarser one");
    }
    return domain.grid(count);
  }
}
