package org.dynamicgp.io.internal.grid;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.readings.AxisSearch;
import org.dynamicgp.io.internal.readings.AxisSearch.Role;
import org.dynamicgp.io.internal.time.UsualStep;

/**
 * The axes and the step that a model of some NetCDF frames should have.
 *
 * @param axes their names, as a model file can spell them
 */
public record GridSummary(List<String> axes, UsualStep step) {
  /**
   * Reads the coordinates and times of some files or folders, but no readings.
   *
   * @param named the axes, or none to take the coordinates of the first file
   */
  public static GridSummary of(List<Path> paths, VariableChoice choice, List<String> named) {
    FrameFiles index = new FrameFiles(paths, choice, unused -> {});
    double[] times = index.frames.stream().mapToDouble(FrameFiles.Place::time).toArray();
    return new GridSummary(
        named.isEmpty()
            ? GriddedVariable.use(index.files.get(0), choice, GridSummary::axes)
            : named,
        UsualStep.of(times, List.of(times), index.kind != TimeCoordinate.Kind.NUMBERS));
  }

  /** Takes the coordinates of the dimensions if each has one, with east before north. */
  private static List<String> axes(GriddedVariable readings) {
    List<NetcdfVariable> all = AxisMatching.likely(readings);
    List<NetcdfVariable> own = all.stream().filter(NetcdfVariable::isCoordinateVariable).toList();
    long varying = readings.dimensions.stream().filter(each -> each.length() > 1).count();
    List<NetcdfVariable> placed = all.stream().filter(x -> role(x) != Role.DOUBTFUL).toList();
    List<NetcdfVariable> found =
        own.size() == varying && (varying > 1 || placed.isEmpty()) ? own : placed;
    List<String> names =
        found.stream()
            .sorted(Comparator.comparing(GridSummary::role))
            .map(GridSummary::name)
            .toList();
    if (names.isEmpty()
        || names.size() > 3
        || names.stream().distinct().count() < names.size()
        || !names.stream().allMatch(Names::isIdentifier)) {
      throw new InputException(
          ("it is not clear which are the axes of " + readings.name())
              + (all.isEmpty()
                  ? ", which has no coordinate variables"
                  : ", whose coordinates are " + Names.list(VariableChoice.names(all)))
              + "; name one to three with --axes, and their variables as in --columns x=NAME");
    }
    return names;
  }

  private static Role role(NetcdfVariable coordinate) {
    return Objects.requireNonNullElse(AxisMatching.role(coordinate), Role.DOUBTFUL);
  }

  /** A model is geographic by the names of its axes, so degrees get a name that says so. */
  private static String name(NetcdfVariable coordinate) {
    Role role = role(coordinate);
    return AxisSearch.role(coordinate.shortName()).equals(Optional.of(role))
        ? coordinate.shortName()
        : switch (role) {
          case LONGITUDE -> "lon";
          case LATITUDE -> "lat";
          default -> coordinate.shortName();
        };
  }
}
