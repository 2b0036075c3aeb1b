package org.dynamicgp.io.internal.grid;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.netcdf.NetcdfFile;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.table.ByteSource;
import org.jspecify.annotations.Nullable;

/** The index of some NetCDF files: where the frame of each time is. It holds no readings. */
public final class FrameFiles {
  /** About what the index takes for one frame. */
  private static final int BYTES = 64;

  final List<Path> files;
  final NetcdfVariable variable;
  final TimeCoordinate.Kind kind;

  /** The unit that the first file counts time in. */
  final double unitSeconds;

  /** In order of time. */
  final List<Place> frames = new ArrayList<>();

  /** The coarsest {@link TimeCoordinate#resolution}. */
  double resolution;

  /**
   * Opens each file once.
   *
   * @param paths files, or folders of them
   * @param inspection sees each file while it is open
   */
  FrameFiles(List<Path> paths, VariableChoice choice, Consumer<GriddedVariable> inspection) {
    files = paths.stream().flatMap(path -> expand(path).stream()).sorted().toList();
    Contents first = null;
    for (Path file : files) {
      Contents expected = first;
      Contents found =
          GriddedVariable.use(file, choice, open -> index(file, open, expected, inspection));
      first = first == null ? found : first;
    }
    if (first == null) {
      throw new InputException("no file of readings is given");
    }
    variable = first.variable;
    kind = first.kind;
    unitSeconds = first.unitSeconds;
    frames.sort(Comparator.comparingDouble(Place::time));
  }

  /** Returns whether some paths stand for NetCDF frames, and not for one table. */
  public static boolean areGiven(List<Path> paths) {
    if (paths.size() == 1) {
      Path path = paths.get(0);
      return NetcdfFile.isNetcdf(path) || (Files.isDirectory(path) && !inFolder(path).isEmpty());
    }
    if (!paths.isEmpty()
        && paths.stream()
            .noneMatch(
                path ->
                    NetcdfFile.hasEnding(path.toString())
                        || Files.isDirectory(path)
                        || NetcdfFile.isNetcdf(path))) {
      throw new InputException(
          (ByteSource.name(paths.get(1)) + " is a second file of readings, but only NetCDF frames")
              + " can be in several files; join the tables into one");
    }
    return true;
  }

  private static List<Path> expand(Path path) {
    List<Path> files = Files.isDirectory(path) ? inFolder(path) : List.of(path);
    if (files.isEmpty()) {
      throw new InputException(path + ": the folder has no file that ends in .nc");
    }
    return files;
  }

  /** Returns the files that a folder stands for. */
  public static List<Path> inFolder(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(FrameFiles::isFrame).sorted().toList();
    } catch (IOException e) {
      throw ByteSource.unreadable(folder, e);
    }
  }

  /** Returns whether a file is among those that its folder stands for. */
  public static boolean isFrame(Path file) {
    String name = String.valueOf(file.getFileName());
    return NetcdfFile.hasEnding(name) && !name.startsWith(".");
  }

  private Contents index(
      Path file,
      GriddedVariable open,
      @Nullable Contents expected,
      Consumer<GriddedVariable> inspection) {
    Contents found = new Contents(open.variable, open.times.kind, open.times.unitSeconds);
    if (expected != null && !found.matches(expected)) {
      throw new InputException(
          ("it has " + found + ", but " + files.get(0) + " has " + expected)
              + "; give only the files of one record");
    }
    inspection.accept(open);
    double[] times = open.times.values;
    Heap.requireHalf(
        (double) BYTES * (frames.size() + times.length), "the times up to here", "use fewer files");
    for (int index = 0; index < times.length; index++) {
      frames.add(new Place(file, index, times[index]));
    }
    resolution = Math.max(resolution, open.times.resolution);
    return found;
  }

  /** Returns what messages call the files together. */
  String name() {
    return files.get(0) + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more");
  }

  /** Where a frame is stored, and its time as {@link TimeCoordinate} gives it. */
  record Place(Path file, int index, double time) {}

  /** What all files of one record have in common. */
  private record Contents(NetcdfVariable variable, TimeCoordinate.Kind kind, double unitSeconds) {
    boolean matches(Contents other) {
      return variable.name().equals(other.variable.name())
          && variable.text("units").equals(other.variable.text("units"))
          && kind == other.kind;
    }

    @Override
    public String toString() {
      String units = variable.text("units");
      return Names.quote(variable.name())
          + (units.isEmpty() ? "" : " in " + Names.quote(units))
          + (" at times that are " + kind.name().toLowerCase(Locale.ROOT));
    }
  }
}
