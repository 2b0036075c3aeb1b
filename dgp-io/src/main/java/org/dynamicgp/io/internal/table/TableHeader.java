package org.dynamicgp.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of column names, which match in any letter case and with or without a unit. */
final class TableHeader {
  final List<String> cells;
  final long line;
  private final TableDialect dialect;
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<String, List<Integer>> withoutUnit = new HashMap<>();

  TableHeader(String[] cells, long line, TableDialect dialect) {
    this.cells = List.of(cells);
    this.line = line;
    this.dialect = dialect;
    for (int i = 0; i < cells.length; i++) {
      String name = CellText.fold(cells[i]);
      byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(i);
      int bracket = name.lastIndexOf(name.endsWith("]") ? '[' : '(');
      if (bracket > 0 && (name.endsWith("]") || name.endsWith(")"))) {
        withoutUnit
            .computeIfAbsent(name.substring(0, bracket).strip(), unused -> new ArrayList<>())
            .add(i);
      }
    }
  }

  static TableHeader none(TableDialect dialect) {
    return new TableHeader(new String[0], 0, dialect);
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  boolean has(String column) {
    return !find(column).isEmpty() || !joined(column).isEmpty();
  }

  /** Returns the name that the user has given a column, if any. */
  @Nullable String alias(String column) {
    for (Map.Entry<String, String> entry : dialect.columns().entrySet()) {
      if (entry.getKey().equalsIgnoreCase(column)) {
        return entry.getValue();
      }
    }
    return null;
  }

  /** Returns every cell that could be this column. */
  List<Integer> find(String column) {
    String alias = alias(column);
    if (alias != null) {
      List<Integer> found = exactFirst(alias);
      if (!found.isEmpty() || dialect.binding() || !joined(column).isEmpty()) {
        return found;
      }
    }
    // With value=T, the column T is not also the time.
    List<Integer> found = new ArrayList<>(named(column));
    dialect.columns().values().forEach(taken -> found.removeAll(exactFirst(taken)));
    return found;
  }

  /** Returns the cells of an alias such as {@code Date+Time}, or none. */
  List<Integer> joined(String column) {
    String alias = alias(column);
    if (alias == null || !exactFirst(alias).isEmpty()) {
      return List.of();
    }
    List<List<Integer>> parts =
        Arrays.stream(alias.split("\\+", -1)).map(this::exactFirst).toList();
    return parts.size() == 2 && parts.stream().allMatch(part -> part.size() == 1)
        ? parts.stream().map(part -> part.get(0)).toList()
        : List.of();
  }

  /** Returns the cells of this name; those in the very same spelling, if there are any. */
  List<Integer> exactFirst(String name) {
    List<Integer> found = named(name);
    List<Integer> exact = found.stream().filter(i -> cells.get(i).equals(name.strip())).toList();
    return exact.isEmpty() ? found : exact;
  }

  private List<Integer> named(String name) {
    String folded = CellText.fold(name);
    return byName.getOrDefault(folded, withoutUnit.getOrDefault(folded, List.of()));
  }
}
