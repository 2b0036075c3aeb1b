package org.dynamicgp.io.internal.readings;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.ByteSource;
import org.dynamicgp.io.internal.table.CellText;
import org.dynamicgp.io.internal.table.RequiredColumns;
import org.dynamicgp.io.internal.table.TableDialect;
import org.dynamicgp.io.internal.table.TableOpener;
import org.dynamicgp.io.internal.table.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * A file that gives each named sensor its position, and optionally its component, sd and
 * covariates. It may list a whole network, so a faulty row is an error only once its sensor has a
 * reading.
 */
public final class SensorFile {
  public static final List<String> NAME_COLUMNS = List.of("sensor", "name", "id");

  final String name;
  final List<Warning> warnings;
  final List<String> header;

  /** The model's covariates that have a column here. */
  final Set<String> covariates;

  private final Map<String, Listed> byFoldedName = new LinkedHashMap<>();
  private final Map<String, Listed> byName = new HashMap<>();

  public SensorFile(Path file, ModelContext model, TableDialect dialect) {
    name = ByteSource.name(file);

    RequiredColumns required = new RequiredColumns(model.domain().names(), NAME_COLUMNS, "");
    try (TableReader table = TableOpener.open(file, dialect, required)) {
      int names = table.column(nameColumn(table).orElseThrow());
      SensorColumns columns = new SensorColumns(table, model);
      int sd = table.optionalColumn("sd");
      CovariateColumns values = new CovariateColumns(table, model.model().covariates());
      covariates = values.names();
      header = table.names();
      long bytes = 0;
      while (table.next()) {
        String text = table.text(names);
        if (text.isEmpty()) {
          continue;
        }
        Listed sensor =
            byFoldedName.computeIfAbsent(CellText.fold(text), unused -> new Listed(text));
        sensor.read(text, table, columns, sd);
        sensor.readCovariates(values);
        byName.put(text, sensor);
        bytes += 600 + 4L * text.length();
        table.requireMemory(bytes, "the sensors up to here", "list fewer");
      }
      if (byName.isEmpty()) {
        throw table.error("there are no sensors below the header");
      }
      warnings = table.warnings();
    }
  }

  /** Returns the column of a table that names its sensors, if there is one. */
  public static Optional<String> nameColumn(TableReader table) {
    return NAME_COLUMNS.stream().filter(table::has).findFirst();
  }

  List<Listed> sensors() {
    return List.copyOf(byFoldedName.values());
  }

  /** Returns the sensors whose rows are sound. */
  public List<Sensor> placed() {
    return byFoldedName.values().stream()
        .flatMap(listed -> Stream.ofNullable(listed.key))
        .map(SensorKey::sensor)
        .toList();
  }

  List<String> names() {
    return byFoldedName.values().stream().map(Listed::name).toList();
  }

  /** Returns the sensor that a cell of the current row names. */
  Listed find(TableReader table, int column) {
    String text = table.text(column);
    Listed sensor = byName.get(text);
    sensor = sensor == null ? byFoldedName.get(CellText.fold(text)) : sensor;
    sensor = sensor == null ? byKeyword(CellText.keyword(text)) : sensor;
    // A result file guards a name such as -5cm from spreadsheets with an apostrophe.
    sensor = sensor == null && text.startsWith("'") ? byName.get(text.substring(1)) : sensor;
    if (sensor == null) {
      throw table.error(
          Names.unknown("sensor", text, names()) + "; add it to " + name + table.adviceOnNames());
    }
    // Further spellings are remembered only up to a limit, because a stream has no end.
    if (byName.size() < 4 * byFoldedName.size()) {
      byName.putIfAbsent(text, sensor);
    }
    return sensor;
  }

  private @Nullable Listed byKeyword(String keyword) {
    List<Listed> found =
        byFoldedName.values().stream()
            .filter(sensor -> CellText.keyword(sensor.name).equals(keyword))
            .toList();
    return found.size() == 1 ? found.get(0) : null;
  }

  /** A sensor of the file. */
  static final class Listed {
    private final String name;
    private @Nullable SensorKey key;
    private double sd = Double.NaN;

    /** What is wrong with its row, with the file and line, or nothing. */
    private String fault = "";

    /** The same for each covariate that it lacks, which the readings may still give. */
    private final Map<String, String> gaps = new HashMap<>(0);

    private Listed(String name) {
      this.name = name;
    }

    private void read(String spelling, TableReader table, SensorColumns columns, int sdColumn) {
      try {
        if (key != null || !fault.isEmpty()) {
          throw table.error("the sensor " + Names.quote(spelling) + " is listed twice");
        }
        sd = SensorColumns.sd(table, sdColumn);
        key = columns.key().named(name);
      } catch (InputException e) {
        key = null;
        fault = String.valueOf(e.getMessage());
      }
    }

    private void readCovariates(CovariateColumns columns) {
      Map<String, Double> values = new HashMap<>();
      for (String covariate : columns.names()) {
        try {
          values.put(covariate, columns.value(covariate, () -> "the sensor " + Names.quote(name)));
        } catch (InputException e) {
          gaps.put(covariate, String.valueOf(e.getMessage()));
        }
      }
      key = key == null ? null : key.withCovariates(Map.copyOf(values));
    }

    String name() {
      return name;
    }

    /** Returns the sensor for the current row of some readings, or refuses a faulty one. */
    SensorKey key(TableReader readings) {
      if (key == null) {
        throw refusal(fault, readings);
      }
      return key;
    }

    /** Refuses a reading that needs a covariate for which this sensor's cell has no number. */
    void requireCovariate(String covariate, TableReader readings) {
      String gap = gaps.get(covariate);
      if (gap != null) {
        throw refusal(gap, readings);
      }
    }

    private InputException refusal(String reason, TableReader readings) {
      return new InputException(
          (reason + "; " + Names.quote(name) + " has a reading at ")
              + readings.places().apply(readings.line()));
    }

    /** Returns NaN if it has no sd of its own. */
    double sd() {
      return sd;
    }
  }
}
