package org.dynamicgp.io.internal.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.netcdf.NetcdfDimension;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.readings.AxisSearch;
import org.dynamicgp.io.internal.readings.AxisSearch.Role;
import org.jspecify.annotations.Nullable;

/** Finds the coordinate of a file that gives the positions along each axis of a model. */
final class AxisMatching {
  private AxisMatching() {}

  /** Returns a coordinate for each axis. Together they tell all pixels of a frame apart. */
  static List<NetcdfVariable> match(GriddedVariable readings, ModelContext model) {
    List<NetcdfVariable> matched = new ArrayList<>();
    for (int k = 0; k < model.domain().dimension(); k++) {
      NetcdfVariable coordinate = coordinate(readings, model, k);
      if (matched.contains(coordinate)) {
        throw unmatched(readings, model.domain().axis(k).name());
      }
      matched.add(coordinate);
    }
    for (NetcdfDimension dimension : readings.dimensions) {
      if (dimension.length() > 1
          && matched.stream().noneMatch(each -> each.dimensions().contains(dimension))) {
        throw new InputException(
            (readings.name() + " has " + dimension.length() + " values along ")
                + (Names.quote(dimension.name()) + ", which is neither its time nor an axis of the")
                + " model; add that axis, or cut one of the values out into a file of its own");
      }
    }
    return matched;
  }

  /** Returns the coordinates that vary and that the file declares as such, the slowest first. */
  static List<NetcdfVariable> likely(GriddedVariable readings) {
    return readings.coordinates().stream()
        .filter(each -> each.size() > 1 && isDeclared(each, readings))
        .sorted(Comparator.comparingInt(x -> readings.dimensions.indexOf(x.dimensions().get(0))))
        .toList();
  }

  private static boolean isDeclared(NetcdfVariable coordinate, GriddedVariable readings) {
    return coordinate.isCoordinateVariable()
        || VariableChoice.listed(readings.variable, "coordinates").contains(coordinate.shortName());
  }

  private static NetcdfVariable coordinate(GriddedVariable readings, ModelContext model, int k) {
    String axis = model.domain().axis(k).name();
    Optional<NetcdfVariable> named = readings.choice.named(axis, readings.file.variables());
    if (named.isPresent()) {
      return named
          .filter(readings.coordinates()::contains)
          .orElseThrow(() -> unmatched(readings, axis));
    }
    Role role = role(model, k);
    boolean geographic = model.model().geometry() == Geometry.GEOGRAPHIC;
    List<NetcdfVariable> found =
        readings.coordinates().stream().filter(x -> fit(x, axis, role, geographic) > 0).toList();
    found = VariableChoice.best(found, x -> fit(x, axis, role, geographic));
    found = VariableChoice.best(found, x -> isDeclared(x, readings) ? 1 : 0);
    found = VariableChoice.best(found, x -> x.isCoordinateVariable() ? 1 : 0);
    if (found.isEmpty() && model.domain().dimension() == 1) {
      found = likely(readings);
    }
    if (found.size() != 1) {
      throw unmatched(readings, axis);
    }
    return found.get(0);
  }

  /** Returns what an axis of a model stands for, if its name or the geometry tells. */
  static @Nullable Role role(ModelContext model, int k) {
    if (model.model().geometry() == Geometry.GEOGRAPHIC) {
      return k == 0 ? Role.LONGITUDE : Role.LATITUDE;
    }
    return AxisSearch.role(model.domain().axis(k).name()).orElse(null);
  }

  /** Returns what a coordinate stands for, if its attributes or its name tell. */
  static @Nullable Role role(NetcdfVariable coordinate) {
    String standard = coordinate.text("standard_name");
    String units = coordinate.text("units");
    if (standard.equals("longitude") || units.matches("degrees?_?(east|E)")) {
      return Role.LONGITUDE;
    }
    if (standard.equals("latitude") || units.matches("degrees?_?(north|N)")) {
      return Role.LATITUDE;
    }
    Role byName = AxisSearch.role(coordinate.shortName()).orElse(null);
    if (byName == Role.LONGITUDE || byName == Role.LATITUDE) {
      return byName;
    }
    String axis = coordinate.text("axis").toUpperCase(Locale.ROOT);
    if (axis.equals("X") || standard.matches("projection_x_.*|grid_longitude")) {
      return Role.EAST;
    }
    if (axis.equals("Y") || standard.matches("projection_y_.*|grid_latitude")) {
      return Role.NORTH;
    }
    return axis.equals("Z") || standard.matches("depth|height|altitude") ? Role.VERTICAL : byName;
  }

  /** Returns how well a coordinate fits an axis, from 0 for not at all. */
  private static int fit(
      NetcdfVariable coordinate, String axis, @Nullable Role wanted, boolean geographic) {
    Role role = role(coordinate);
    boolean sameRole = role == wanted && role != null && role != Role.DOUBTFUL;
    List<Boolean> signs =
        List.of(
            (wanted == Role.EAST && role == Role.LONGITUDE)
                || (wanted == Role.NORTH && role == Role.LATITUDE),
            sameRole,
            coordinate.text("standard_name").equalsIgnoreCase(axis),
            coordinate.shortName().equalsIgnoreCase(axis),
            // A model in degrees may call them x and y, beside a projection of those names.
            sameRole && geographic);
    return signs.lastIndexOf(true) + 1;
  }

  private static InputException unmatched(GriddedVariable readings, String axis) {
    List<String> known = VariableChoice.names(likely(readings));
    return new InputException(
        ("no one coordinate of " + readings.name() + " belongs to the model's axis " + axis)
            + (known.isEmpty()
                ? "; it has no coordinate variables"
                : "; its coordinates are " + Names.list(known))
            + (", so rename the axis or give its variable as in --columns " + axis + "=NAME"));
  }
}
