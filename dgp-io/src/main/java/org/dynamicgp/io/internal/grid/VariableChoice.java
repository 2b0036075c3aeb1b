package org.dynamicgp.io.internal.grid;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.jspecify.annotations.Nullable;

/**
 * Finds the variables of a file that hold the readings and their times.
 *
 * @param variable the name of the readings, if the user has given it
 * @param columns the user's names for {@code t}, {@code value} and the axes
 * @param strict whether the file must have those names, and is not one beside the readings
 */
public record VariableChoice(
    @Nullable String variable, Map<String, String> columns, boolean strict) {

  /** The attributes that name other variables, which then only describe this one. */
  private static final List<String> REFERENCES =
      List.of(
          "coordinates",
          "bounds",
          "climatology",
          "ancillary_variables",
          "grid_mapping",
          "cell_measures");

  /** Returns the names in an attribute that lists variables. */
  static List<String> listed(NetcdfVariable variable, String attribute) {
    return List.of(variable.text(attribute).split("[\\s,:]+"));
  }

  static List<NetcdfVariable> numeric(List<NetcdfVariable> all) {
    return all.stream().filter(each -> each.type() != NetcdfType.CHAR).toList();
  }

  /** Returns the variable that the user has named for a column, if any. */
  Optional<NetcdfVariable> named(String column, List<NetcdfVariable> all) {
    String name = column.equals("value") && variable != null ? variable : columns.get(column);
    if (name == null) {
      return Optional.empty();
    }
    Optional<NetcdfVariable> found =
        Stream.<Predicate<NetcdfVariable>>of(
                each -> each.name().equals(name) || ("/" + each.name()).equals(name),
                each -> each.shortName().equalsIgnoreCase(name))
            .map(test -> numeric(all).stream().filter(test).toList())
            .filter(matches -> matches.size() == 1)
            .map(matches -> matches.get(0))
            .findFirst();
    if (found.isEmpty() && strict) {
      throw new InputException(Names.unknown("numeric variable", name, names(numeric(all))));
    }
    return found;
  }

  NetcdfVariable readings(List<NetcdfVariable> all) {
    Optional<NetcdfVariable> given = named("value", all);
    if (given.isPresent()) {
      return given.get();
    }
    Set<String> describing =
        all.stream()
            .flatMap(each -> REFERENCES.stream().flatMap(key -> listed(each, key).stream()))
            .collect(Collectors.toSet());
    List<NetcdfVariable> data =
        numeric(all).stream()
            .filter(each -> !each.dimensions().isEmpty() && !each.isCoordinateVariable())
            .filter(each -> !describing.contains(each.shortName()) && signOfTime(each) == 0)
            .toList();
    // A mask or a map of heights has fewer dimensions than the frames that it belongs to.
    List<NetcdfVariable> found = best(data, each -> each.dimensions().size());
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new InputException(
        found.isEmpty()
            ? "no variable holds readings; the file has only coordinates, single numbers or text"
            : ("the readings could be in " + Names.list(names(found)))
                + "; choose one with --variable NAME");
  }

  /** Returns the time of some readings: along one of their dimensions, or a single value. */
  NetcdfVariable time(NetcdfVariable readings, List<NetcdfVariable> all) {
    Predicate<NetcdfVariable> along =
        each ->
            each.dimensions().size() == 1
                && readings.dimensions().contains(each.dimensions().get(0));
    List<NetcdfVariable> found =
        named("t", all)
            .map(List::of)
            .orElseGet(() -> numeric(all).stream().filter(each -> signOfTime(each) > 0).toList());
    found = found.stream().filter(along.or(each -> each.size() == 1)).toList();
    found = best(found, each -> along.test(each) ? 1 : 0);
    found = best(found, VariableChoice::signOfTime);
    found = best(found, each -> each.isCoordinateVariable() ? 1 : 0);
    found = best(found, each -> listed(readings, "coordinates").contains(each.shortName()) ? 1 : 0);
    if (found.size() == 1) {
      return found.get(0);
    }
    String name = Names.quote(readings.name());
    throw new InputException(
        (found.isEmpty()
                ? name + " has no time, which is a variable along one of its dimensions or a scalar"
                : "the time of " + name + " could be " + Names.list(names(found)))
            + "; name it as in --columns t=NAME");
  }

  /** Returns how surely a variable is the time of some data, from 0 for not at all. */
  private static int signOfTime(NetcdfVariable variable) {
    List<Boolean> signs =
        List.of(
            TimeCoordinate.hasDates(variable),
            variable.shortName().matches("(?i)t|time") && variable.dimensions().size() < 2,
            variable.text("axis").equalsIgnoreCase("T"),
            variable.text("standard_name").equals("time"));
    return signs.lastIndexOf(true) + 1;
  }

  /** Returns those that share the highest score. */
  static List<NetcdfVariable> best(
      List<NetcdfVariable> variables, ToIntFunction<NetcdfVariable> score) {
    int highest = variables.stream().mapToInt(score).max().orElse(0);
    return variables.stream().filter(each -> score.applyAsInt(each) == highest).toList();
  }

  static List<String> names(List<NetcdfVariable> variables) {
    return variables.stream().map(NetcdfVariable::name).toList();
  }
}
