package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.InputException;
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
          "Report the field at the points of this CSV file, which has a column for each axis.")
  @Nullable Path file;

  @Option(
      names = "--grid",
      paramLabel = "N",
      description =
          "Report it on a grid of N points on each axis (default: 101, 41 or 11 for one, two or"
              + " three axes).")
  @Nullable Integer grid;

  /** Returns the file of points, if one is given. */
  Optional<Path> file() {
    if (file != null && grid != null) {
      throw new InputException("give either --at or --grid, not both");
    }
    return Optional.ofNullable(file);
  }

  List<double[]> read(ModelFile model) {
    if (file().isPresent()) {
      return Points.read(file().orElseThrow(), model);
    }
    return grid == null ? Points.grid(model.domain()) : Points.grid(model.domain(), grid);
  }
}
