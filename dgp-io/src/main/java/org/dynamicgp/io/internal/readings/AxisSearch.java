package org.dynamicgp.io.internal.readings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.table.TableReader;

/** Finds the axes among the columns of a table by their usual names, when there is no model. */
public final class AxisSearch {
  private static final int SAMPLED_ROWS = 20;
  private static final List<String> OTHER_USES = List.of("t", "value", "sd", "component");

  /** What a column's name says about it. The axes of a domain come in this order. */
  public enum Role {
    LONGITUDE("lon", "long", "lng", "longitude"),
    LATITUDE("lat", "latitude"),
    EAST("x", "east", "easting"),
    NORTH("y", "north", "northing"),
    VERTICAL("z", "depth"),
    /** An axis where there is no other, and otherwise more often a covariate. */
    DOUBTFUL("altitude", "alt", "elevation", "elev", "height", "distance", "position", "radius");

    private final String names;
    private final Pattern pattern;

    Role(String... names) {
      this.names = String.join("|", names);
      pattern =
          Pattern.compile(
              ("(?i)(?:(?:utm|station|site|decimal)_?)?(?:" + this.names + ")")
                  + "(?:_(?:[kcm]?m|ft|deg|degrees?|dd|utm|wgs84|coord))?");
    }

    boolean fits(String name) {
      return pattern.matcher(name).matches();
    }
  }

  private final TableReader table;
  private final Map<String, Role> found = new LinkedHashMap<>();
  private final List<Warning> warnings = new ArrayList<>();

  /** Looks at a table's header. The covariates are no axes. */
  public AxisSearch(TableReader table, List<String> covariates) {
    this.table = table;
    Set<Integer> taken = new HashSet<>(new CovariateColumns(table, covariates).indices());
    // A usual name comes first, because --columns may have given it to any column.
    List<String> names = new ArrayList<>(usualNames());
    table.names().forEach(cell -> names.add(spelling(cell)));
    for (String name : names) {
      for (Role role : Role.values()) {
        if (role.fits(name) && table.has(name) && taken.add(table.column(name))) {
          found.put(name, role);
        }
      }
    }
  }

  /** Returns what a name says about an axis, if it is a usual one. */
  public static Optional<Role> role(String name) {
    return Stream.of(Role.values()).filter(role -> role.fits(name)).findFirst();
  }

  /** Returns the names by which a header that has axes is known. */
  public static List<String> usualNames() {
    return Stream.of(Role.values()).flatMap(role -> Stream.of(role.names.split("\\|"))).toList();
  }

  /** Returns a column's name as a model file can spell it: without a unit, and in one word. */
  public static String spelling(String column) {
    return column
        .strip()
        .replaceFirst("(?<=.)(\\([^(]*\\)|\\[[^\\[]*])$", "")
        .strip()
        .replaceAll("[\\h-]+", "_");
  }

  /** Returns the axes with a longitude before a latitude, if they are just those two. */
  public static Optional<List<String>> asDegrees(List<String> axes) {
    List<String> ordered =
        Stream.of(Role.LONGITUDE, Role.LATITUDE)
            .flatMap(role -> axes.stream().filter(role::fits).limit(1))
            .toList();
    return axes.size() == 2 && ordered.size() == 2 ? Optional.of(ordered) : Optional.empty();
  }

  /** Returns one to three axes, or refuses a header that leaves them in doubt. */
  public List<String> axes() {
    List<String> degrees = with(Role.LONGITUDE, Role.LATITUDE);
    List<String> flat = with(Role.EAST, Role.NORTH);
    List<String> vertical = with(Role.VERTICAL);
    List<String> doubtful = with(Role.DOUBTFUL);
    if (flat.isEmpty() && asDegrees(degrees).isPresent()) {
      if (!vertical.isEmpty()) {
        warnings.add(
            Warning.Kind.DATA_FILE.with(
                (table.name() + ": " + Names.list(vertical) + " was not taken for an axis,")
                    + " because a map in degrees has two; give it in --covariates if it matters"));
      }
      return degrees;
    }
    List<String> axes = Stream.of(degrees, flat, vertical).flatMap(List::stream).toList();
    boolean clear =
        (degrees.isEmpty() || flat.isEmpty())
            && axes.stream().map(found::get).distinct().count() == axes.size();
    if (clear && (axes.size() > 1 || axes.size() + doubtful.size() == 1)) {
      return axes.isEmpty() ? doubtful : axes;
    }
    List<String> numeric = numericColumns();
    throw table.headerError(
        (found.isEmpty()
                ? "no column has the usual name of an axis, such as x, y, lon, lat or depth"
                : "it is not clear which of " + Names.list(found.keySet()) + " are the axes")
            + (numeric.isEmpty()
                ? "; there is no other numeric column"
                : "; the numeric columns are " + Names.list(numeric))
            + "; name one to three with --axes"
            + (table.has("value") ? ", or give the sensors' positions with --sensors FILE" : ""));
  }

  /** Returns what the user should know about the choice. */
  public List<Warning> warnings() {
    return warnings;
  }

  private List<String> with(Role... roles) {
    return Stream.of(roles)
        .flatMap(role -> found.keySet().stream().filter(name -> found.get(name) == role))
        .toList();
  }

  /** Returns the columns without another use that have a number in their first rows. */
  private List<String> numericColumns() {
    BitSet numeric = new BitSet();
    for (int row = 0; row < SAMPLED_ROWS && table.next(); row++) {
      IntStream.range(0, table.names().size())
          .filter(column -> table.textIfAny(column).matches("[-+−]?[.,]?\\d[\\d.,]*([eE].{1,4})?"))
          .forEach(numeric::set);
    }
    Stream.concat(OTHER_USES.stream(), SensorFile.nameColumn(table).stream())
        .filter(table::has)
        .flatMap(name -> table.columnParts(name).stream())
        .forEach(numeric::clear);
    return numeric.stream().mapToObj(table::label).toList();
  }
}
