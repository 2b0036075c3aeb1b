package org.dynamicgp.io.internal.readings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.RequiredColumns;
import org.dynamicgp.io.internal.table.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * The columns that hold a row's readings. A row has one, beside its position or its sensor's name,
 * or one in the column of each sensor.
 */
public final class ValueColumns {
  private static final String RENAME =
      "; give other names as in --columns t=Time,value=Temp, or numbers as in t=1,value=3";

  private final TableReader table;
  private final @Nullable SensorFile sensors;
  private final SensorColumns columns;
  private final List<String> covariates;
  private final CovariateColumns covariateColumns;
  private final int sdColumn;
  private final int nameColumn;
  private final List<Integer> valueColumns = new ArrayList<>();

  /** The sensor of each column of values, if each has its own. */
  private final List<SensorFile.Listed> columnSensors = new ArrayList<>();

  private final List<String> absent = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final int[] otherColumns;
  private long missing;

  /** Finds the columns, once those of the time have been found. */
  ValueColumns(TableReader table, ModelContext model, @Nullable SensorFile sensors) {
    this.table = table;
    this.sensors = sensors;
    columns =
        sensors == null
            ? new SensorColumns(table, model)
            : SensorColumns.withoutPosition(table, model);
    sdColumn = table.optionalColumn("sd");
    nameColumn = sensors == null ? -1 : table.optionalColumn("sensor");
    covariates = model.model().covariates();
    // A name that --columns gives may be that of a column of the sensors file.
    table.allowAliases(covariates);
    covariateColumns =
        new CovariateColumns(
            table, covariates.stream().filter(name -> table.has(name) && !isSensor(name)).toList());
    requireCovariates();
    if (sensors == null || nameColumn >= 0) {
      valueColumns.add(table.column("value"));
    } else {
      findColumns(sensors);
    }
    if (sensors != null) {
      warnings.addAll(0, sensors.warnings);
      table.allowAliases(model.domain().names());
    }
    otherColumns = table.unusedColumns();
  }

  /** Returns whether a column of this name is a sensor's, in a file with a column for each. */
  private boolean isSensor(String name) {
    return sensors != null
        && nameColumn < 0
        && sensors.names().stream().anyMatch(name::equalsIgnoreCase);
  }

  private void requireCovariates() {
    for (String name : covariates) {
      if (!covariateColumns.names().contains(name)
          && (sensors == null || !sensors.covariates.contains(name))) {
        throw table.headerError(
            ("there is no column for the covariate " + Names.quote(name))
                + (sensors == null
                    ? "; the header has " + Names.list(table.names())
                    : ", here or in " + sensors.name + ", which has " + Names.list(sensors.header))
                + ("; add one, or give its name as in --columns " + name + "=NAME"));
      }
    }
  }

  /** Returns what the header of a file with its own positions must have. */
  public static RequiredColumns requiredBeside(List<String> axes) {
    List<String> all = new ArrayList<>(List.of("t", "value"));
    all.addAll(1, axes);
    return new RequiredColumns(
        all, List.of(), RENAME + ", or the positions of sensors with --sensors FILE");
  }

  /** Returns what the header must have. */
  static RequiredColumns required(ModelContext model, @Nullable SensorFile sensors) {
    if (sensors == null) {
      return requiredBeside(model.domain().names());
    }
    List<String> any = new ArrayList<>(List.of("sensor"));
    any.addAll(sensors.names());
    return new RequiredColumns(
        List.of("t"), any, RENAME + ", or name a column after each sensor of " + sensors.name);
  }

  private void findColumns(SensorFile file) {

    Set<Integer> used = new HashSet<>(table.columnParts("t"));
    used.addAll(List.of(sdColumn, table.optionalColumn("component")));
    used.addAll(covariateColumns.indices());
    for (SensorFile.Listed sensor : file.sensors()) {
      int column = table.columnNamed(sensor.name());
      if (column < 0) {
        absent.add(sensor.name());
      } else if (!used.add(column)) {
        throw table.headerError(
            "the column of the sensor " + Names.quote(sensor.name()) + " has another use too");
      } else {
        valueColumns.add(column);
        columnSensors.add(sensor);
      }
    }
    List<String> others =
        IntStream.range(0, table.names().size())
            .filter(column -> !used.contains(column) && !table.names().get(column).isEmpty())
            .mapToObj(table.names()::get)
            .toList();
    absentSensors().warning().ifPresent(warnings::add);
    if (!others.isEmpty()) {
      warn("ignored columns that are not in " + file.name + ": " + Names.list(others));
    }
  }

  /** Returns the listed sensors that have no column, if each should have its own. */
  public AbsentSensors absentSensors() {
    return new AbsentSensors(table.name(), List.copyOf(absent));
  }

  /** Returns whether the current row has a reading. */
  public boolean hasValue() {
    for (int column : valueColumns) {
      if (!table.lacksValue(column)) {
        return true;
      }
    }
    return false;
  }

  /** Hands over the readings of the current row, and counts those that are missing. */
  public void read(Sink sink) {
    for (int i = 0; i < valueColumns.size(); i++) {
      int column = valueColumns.get(i);
      if (table.lacksValue(column)) {
        // The user knows of the cells whose code they have named.
        missing += table.isMissing(column) ? 1 : 0;
        continue;
      }
      double value = table.number(column);
      double sd = SensorColumns.sd(table, sdColumn);
      if (sensors == null) {
        sink.accept(withCovariates(columns.key(), null), value, sd);
      } else {
        SensorFile.Listed sensor =
            nameColumn < 0 ? columnSensors.get(i) : sensors.find(table, nameColumn);
        SensorKey key = withCovariates(sensor.key(table), sensor);
        OptionalInt component = columns.component();
        sink.accept(
            component.isPresent() ? key.withComponent(component.getAsInt()) : key,
            value,
            Double.isNaN(sd) ? sensor.sd() : sd);
      }
    }
  }

  /** Gives a sensor the covariates of the current row, which replace those of the sensors file. */
  private SensorKey withCovariates(SensorKey key, SensorFile.@Nullable Listed listed) {
    if (covariateColumns.names().isEmpty() && key.covariates.size() == covariates.size()) {
      return key;
    }
    Map<String, Double> values = new HashMap<>(key.covariates);
    for (String name : covariates) {
      boolean given = covariateColumns.isGiven(name);
      if (!given && listed != null) {
        listed.requireCovariate(name, table);
      }
      if (given || !values.containsKey(name)) {
        values.put(name, covariateColumns.value(name, () -> "the sensor " + key.describe()));
      }
    }
    return key.withCovariates(Map.copyOf(values));
  }

  /** Returns whether there are columns that are not read. */
  boolean hasOtherColumns() {
    return otherColumns.length > 0;
  }

  /** Returns a hash of the current row's cells in those columns. */
  public long otherCells() {
    return table.hash(otherColumns);
  }

  /** Returns the columns that say which sensor a row belongs to. */
  int[] sensorColumns() {
    Set<Integer> others = new HashSet<>(valueColumns);
    others.addAll(table.columnParts("t"));
    others.add(sdColumn);
    others.addAll(covariateColumns.indices());
    IntStream.of(otherColumns).forEach(others::add);
    return IntStream.range(0, table.names().size()).filter(i -> !others.contains(i)).toArray();
  }

  private void warn(String message) {
    warnings.add(Warning.Kind.DATA_FILE.with(table.name() + ": " + message));
  }

  /** Returns what the user should know about the columns and the rows so far. */
  List<Warning> warnings() {
    List<Warning> all = new ArrayList<>(warnings);
    if (missing > 0) {
      String what = Text.count(missing, columnSensors.isEmpty() ? "row" : "cell");
      all.add(Warning.Kind.DATA_FILE.with(table.name() + ": skipped " + what + " without a value"));
    }
    return all;
  }

  /** Receives readings, whose sd is NaN if they have none of their own. */
  @FunctionalInterface
  public interface Sink {
    void accept(SensorKey key, double value, double sd);
  }
}
