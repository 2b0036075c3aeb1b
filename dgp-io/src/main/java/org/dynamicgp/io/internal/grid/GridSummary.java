package org.dynamicgp.io.internal.grid;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.netcdf.NetcdfFile;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.table.SinglePrecision;

/**
 * What a model of some NetCDF frames must fit. With such a model, {@link GriddedFrames} gives the
 * readings.
 *
 * @param units those of the readings, or nothing
 * @param axes the coordinates that vary in the first file, the slowest first
 * @param times those of the frames in order, as their kind defines them
 */
public record GridSummary(
    String variable, String units, List<Extent> axes, FileTimes.Kind kind, List<Double> times) {

  /** Reads the coordinates and times of some files or folders, but no readings. */
  public static GridSummary of(List<Path> paths, VariableChoice choice) {
    FrameFiles index = new FrameFiles(paths, choice, unused -> {});
    List<Extent> axes =
        GriddedVariable.use(
            index.files.get(0),
            choice,
            open -> AxisMatching.likely(open).stream().map(x -> Extent.of(open.file, x)).toList());
    return new GridSummary(
        index.variable.name(),
        index.variable.text("units"),
        axes,
        index.kind,
        index.frames.stream().map(FrameFiles.Place::time).toList());
  }

  /** The range of one coordinate, from the centre of its lowest pixel to that of its highest. */
  public record Extent(String name, String units, int count, double lowest, double highest) {
    static Extent of(NetcdfFile file, NetcdfVariable coordinate) {
      DoubleSummaryStatistics range =
          Arrays.stream(Packing.readAll(file, coordinate))
              .filter(Double::isFinite)
              .summaryStatistics();
      boolean single = coordinate.type() == NetcdfType.FLOAT;
      return new Extent(
          coordinate.shortName(),
          coordinate.text("units"),
          (int) range.getCount(),
          single ? SinglePrecision.decimal(range.getMin()) : range.getMin(),
          single ? SinglePrecision.decimal(range.getMax()) : range.getMax());
    }

    @Override
    public String toString() {
      return count == 0
          ? Names.plain(name) + " without values"
          : (Names.plain(name) + " from " + Text.number(lowest) + " to " + Text.number(highest))
              + (units.isEmpty() ? "" : " " + Names.plain(units));
    }
  }
}
