package org.dynamicgp.io.internal.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.netcdf.Hyperslab;
import org.dynamicgp.io.internal.netcdf.NetcdfDimension;
import org.dynamicgp.io.internal.netcdf.NetcdfFile;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;

/** The readings of one open file, with their times and coordinates. It needs no model. */
final class GriddedVariable {
  final NetcdfFile file;
  final VariableChoice choice;
  final NetcdfVariable variable;
  final TimeCoordinate times;

  /** The dimensions of one frame, which are all but that of time. */
  final List<NetcdfDimension> dimensions;

  /** The rank of time among the variable's dimensions, or −1 if the time is a scalar. */
  private final int timeRank;

  private GriddedVariable(NetcdfFile file, VariableChoice choice) {
    this.file = file;
    this.choice = choice;
    variable = choice.readings(file.variables());
    NetcdfVariable time = choice.time(variable, file.variables());
    times = new TimeCoordinate(time, Packing.readAll(file, time));
    List<NetcdfDimension> all = variable.dimensions();
    if (all.stream().distinct().count() < all.size()) {
      throw new InputException(name() + " has one dimension twice, so it is no map");
    }
    timeRank = time.dimensions().size() == 1 ? all.indexOf(time.dimensions().get(0)) : -1;
    dimensions = all.stream().filter(each -> all.indexOf(each) != timeRank).toList();
  }

  /** Opens a file for the time of some work. */
  static <T> T use(Path file, VariableChoice choice, Function<GriddedVariable, T> work) {
    return NetcdfFile.use(file, open -> work.apply(new GriddedVariable(open, choice)));
  }

  /** Returns the name for a message. */
  String name() {
    return Names.quote(variable.name());
  }

  /** Returns the variables that have a value for each pixel and all times, such as positions. */
  List<NetcdfVariable> coordinates() {
    return VariableChoice.numeric(file.variables()).stream()
        .filter(each -> !each.name().equals(variable.name()))
        .filter(each -> dimensions.containsAll(each.dimensions()))
        .toList();
  }

  /** Returns the variable whose attributes describe the map projection, if there is one. */
  Optional<NetcdfVariable> projection() {
    String name = variable.text("grid_mapping");
    return file.variables().stream().filter(each -> each.shortName().equals(name)).findFirst();
  }

  /**
   * Reads some frames, one after the other in the order of the file.
   *
   * @param start the first index that is wanted along each of the {@link #dimensions}
   * @param count how many are wanted along each
   * @return the stored numbers by frame and pixel
   */
  double[][] read(int firstFrame, int frames, int[] start, int[] count) {
    double[] stored =
        file.read(variable, new Hyperslab(withTime(start, firstFrame), withTime(count, frames)));
    // Time need not be the slowest dimension, so a frame comes in runs of this many pixels.
    int run = 1;
    for (int k = Math.max(0, timeRank); k < count.length; k++) {
      run *= count[k];
    }
    double[][] byFrame = new double[frames][stored.length / frames];
    for (int i = 0; i < stored.length / run; i++) {
      System.arraycopy(stored, i * run, byFrame[i % frames], i / frames * run, run);
    }
    return byFrame;
  }

  private int[] withTime(int[] inFrame, int inTime) {
    if (timeRank < 0) {
      return inFrame;
    }
    int[] all = new int[inFrame.length + 1];
    for (int k = 0; k < all.length; k++) {
      all[k] = k == timeRank ? inTime : inFrame[k < timeRank ? k : k - 1];
    }
    return all;
  }
}
