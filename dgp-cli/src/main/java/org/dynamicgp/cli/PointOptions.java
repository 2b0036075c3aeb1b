package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Points;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a field is reported. */
final class PointOptions {
  @Option(
      names = "--at",
      paramLabel = "POINTS",
      description =
          "Report the field at the points of this CSV file, which has a column for each axis. With"
              + " x_width and so on, a row asks for the mean over a box.")
  @Nullable Path file;

  @Option(
      names = "--grid",
      paramLabel = "N",
      description =
          "Report it on a grid of N points on each axis (default: 101, 41 or 11 for one, two or"
              + " three axes, or the pixels if the readings have some).")
  @Nullable Integer grid;

  @Option(names = "--total", description = "Report its integral over the whole domain.")
  boolean total;

  /** Returns whether any of the options is given. */
  boolean given() {
    return file != null || grid != null || total;
  }

  /** Returns the file of points, if one is given. */
  Optional<Path> file() {
    if (file != null && grid != null) {
      throw new InputException("give either --at or --grid, not both");
    }
    if (total && (file != null || grid != null)) {
      throw new InputException(
          "--total takes the place of --at and --grid; to have both, give the file of --at a row"
              + " with widths and the aggregate 'total'");
    }
    return Optional.ofNullable(file);
  }

  /** Returns what is asked for, as sensors. */
  List<Sensor> sensors(ModelFile model, Terminal terminal) {
    if (file().isPresent()) {
      return Points.readSensors(file().orElseThrow(), model, terminal.warnings::add);
    }
    return total
        ? List.of(Sensor.integral(model.domain()))
        : grid(model).stream().map(Sensor::at).toList();
  }

  List<double[]> grid(ModelFile model) {
    return grid == null ? Points.grid(model.domain()) : Points.grid(model.domain(), grid);
  }
}
