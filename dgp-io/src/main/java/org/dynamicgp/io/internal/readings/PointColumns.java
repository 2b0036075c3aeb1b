package org.dynamicgp.io.internal.readings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.ReportedQuantity;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.TableReader;

/** The columns of a file of points: where each is, what it asks for, and its covariates. */
public final class PointColumns {
  public final SensorColumns place;
  private final CovariateColumns covariates;
  private final List<String> needed;
  private final Map<String, Double> defaults;

  /** Finds the columns, which must include the covariates that the baseline uses. */
  public PointColumns(TableReader table, ModelContext model) {
    this(table, model, ReportedQuantity.FIELD, Map.of());
  }

  /**
   * Finds the columns, which must include the covariates that a quantity needs.
   *
   * @param defaults the values of covariates for the rows that give none
   */
  public PointColumns(
      TableReader table,
      ModelContext model,
      ReportedQuantity quantity,
      Map<String, Double> defaults) {
    this.defaults = defaults;
    place = new SensorColumns(table, model);
    covariates = new CovariateColumns(table, model.model().covariates());
    needed =
        quantity.covariates(model.model()).stream()
            .filter(name -> !defaults.containsKey(name))
            .toList();
    for (String name : needed) {
      if (!covariates.names().contains(name)) {
        throw table.headerError(
            ("there is no column " + Names.quote(name) + ", but ")
                + ReportedQuantity.user(model.model(), name)
                + " this covariate; add a column with its value at each point");
      }
    }
  }

  /** Returns the covariates of the current row. */
  public Map<String, Double> covariates() {
    if (covariates.names().isEmpty()) {
      return defaults;
    }
    Map<String, Double> values = new HashMap<>(defaults);
    for (String name : covariates.names()) {
      if (needed.contains(name) || covariates.isGiven(name)) {
        values.put(name, covariates.value(name, () -> "this point"));
      }
    }
    return Map.copyOf(values);
  }

  /** Returns the sensor of the current row. */
  public Sensor sensor() {
    return place.key().withCovariates(covariates()).sensor();
  }
}
