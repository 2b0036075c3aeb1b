package org.dynamicgp.io.internal.readings;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.table.TableReader;

/** The columns of a table that hold covariates. */
public final class CovariateColumns {
  private final TableReader table;
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  /** Finds those of some covariates that the table has. */
  public CovariateColumns(TableReader table, Collection<String> names) {
    this.table = table;
    for (String name : names) {
      int column = table.optionalColumn(name);
      if (column >= 0) {
        columns.put(name, column);
      }
    }
  }

  /** Returns the covariates that have a column. */
  public Set<String> names() {
    return columns.keySet();
  }

  Collection<Integer> indices() {
    return columns.values();
  }

  /** Returns whether the current row has something other than a gap for a covariate. */
  public boolean isGiven(String name) {
    Integer column = columns.get(name);
    return column != null && !table.lacksValue(column);
  }

  /**
   * Returns the current row's value of a covariate that has a column.
   *
   * @param owner gives what a message calls the row's sensor or point
   */
  public double value(String name, Supplier<String> owner) {
    int column = Objects.requireNonNull(columns.get(name));
    double value = isGiven(name) ? table.numberOrNaN(column) : Double.NaN;
    if (Double.isNaN(value)) {
      String text = table.text(column);
      throw table.error(
          ("the covariate " + name + " of " + owner.get() + " is ")
              + (isGiven(name)
                  ? Names.quote(text) + ", but must be a number; write a category as 0 or 1"
                  : (text.isEmpty() ? "empty" : "missing (" + Names.quote(text) + ")")
                      + "; fill it in")
              + ", or do without this covariate");
    }
    return value + 0.0;
  }
}
