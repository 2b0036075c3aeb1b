package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.io.internal.grid.FrameFiles;
import org.dynamicgp.io.internal.grid.GridEncoder;
import org.dynamicgp.io.internal.grid.PixelGrid;
import org.dynamicgp.io.internal.netcdf.ClassicEncoder;
import org.dynamicgp.io.internal.netcdf.NetcdfFile;
import org.jspecify.annotations.Nullable;

/**
 * Writes values at fixed points as NetCDF, a frame at a time. Points that form a grid are stored as
 * one.
 *
 * <p>Users do not need it unless their own program must write NetCDF in the layout of {@code dgp
 * estimate} or {@code dgp simulate}.
 */
public final class NetcdfOutput {
  /** Each file of a folder stays open until all are put in place together. */
  private static final int MOST_FILES = 1000;

  private final GridEncoder encoder;
  private final List<Output> files;
  private final int quantities;
  private final int sensors;
  private int frames;

  private NetcdfOutput(
      List<Output> files,
      ModelFile model,
      TimeFormat times,
      List<Sensor> sensors,
      List<String> quantities,
      @Nullable PixelGrid input) {
    this.files = files;
    this.quantities = quantities.size();
    this.sensors = sensors.size();
    encoder = new GridEncoder(model.context(), times.codec, sensors, quantities, input);
    for (Output file : files) {
      if (file.isStream()) {
        throw new InputException(
            "cannot write "
                + file.name()
                + ": NetCDF needs a regular file, not a pipe or a device");
      }
      encoder.start(file::write);
    }
  }

  /** Returns whether the name of an output asks for NetCDF, by ending in {@code .nc}. */
  public static boolean isWantedFor(Output output) {
    return NetcdfFile.hasEnding(output.name());
  }

  /**
   * Starts one file for all frames.
   *
   * @param sensors at the same points for each component that they read
   * @param quantities the names of the variables, which get the name of a component in front if the
   *     model has several
   */
  public static NetcdfOutput toFile(
      Output output,
      ModelFile model,
      TimeFormat times,
      List<Sensor> sensors,
      String... quantities) {
    return like(null, output, model, times, sensors, List.of(quantities));
  }

  /** Does the same, with the coordinates and units of the readings if they have any. */
  static NetcdfOutput like(
      @Nullable PixelGrid input,
      Output output,
      ModelFile model,
      TimeFormat times,
      List<Sensor> sensors,
      List<String> quantities) {
    return new NetcdfOutput(List.of(output), model, times, sensors, quantities, input);
  }

  /**
   * Starts a file for each of some frames, from {@code frame-000.nc} on, in a folder that has no
   * other NetCDF files.
   */
  public static NetcdfOutput toFolder(
      Outputs outputs,
      Path folder,
      int frames,
      ModelFile model,
      TimeFormat times,
      List<Sensor> sensors,
      String... quantities) {
    if (frames > MOST_FILES) {
      throw new InputException(
          "a folder gets at most " + MOST_FILES + " frames; write more to one .nc file");
    }
    outputs.makeFolder(folder);
    List<Path> paths =
        IntStream.range(0, frames)
            .mapToObj(frame -> folder.resolve(String.format(Locale.ROOT, "frame-%03d.nc", frame)))
            .toList();
    for (Path old : FrameFiles.inFolder(folder)) {
      if (!paths.contains(old)) {
        throw new InputException(
            old + " would be read as one of the new frames; remove it, or choose another folder");
      }
    }
    return new NetcdfOutput(
        paths.stream().map(outputs::open).toList(),
        model,
        times,
        sensors,
        List.of(quantities),
        null);
  }

  /**
   * Writes the frame of the next time.
   *
   * @param values for each quantity, a finite number for each sensor
   */
  public void frame(double t, double[]... values) {
    if (values.length != quantities
        || !List.of(values).stream().allMatch(v -> v.length == sensors)) {
      throw new InputException(
          "a frame needs " + quantities + " by " + sensors + " values, by quantity and sensor");
    }
    boolean single = files.size() == 1;
    Output file = files.get(single ? 0 : frames);
    encoder.frame(t, values, file::write);
    frames++;
    file.overwrite(ClassicEncoder.RECORD_COUNT_AT, ClassicEncoder.recordCount(single ? frames : 1));
  }
}
