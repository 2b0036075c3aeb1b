package org.dynamicgp.io.internal.table;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;

/** Finds the columns that a reader asks for in a header, and explains those that it cannot find. */
final class TableColumns {
  /** The columns that have been found. */
  final BitSet used = new BitSet();

  /** The columns that the user may name although this table does not have them. */
  final Set<String> elsewhere = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  private final RowReader rows;
  private final TableHeader header;
  private final TableDialect dialect;
  private final String advice;
  private final Set<String> asked = new LinkedHashSet<>();

  /** Refuses a header that lacks the required columns. */
  TableColumns(String file, RowReader rows, TableDialect dialect, RequiredColumns required) {
    this.rows = rows;
    this.dialect = dialect;
    header = rows.header();
    advice = required.advice();
    if (required.isIn(header)) {
      return;
    }
    if (header.filled() == 0 && !header.inferred) {
      throw new InputException(file + ": the file is empty, or has no header");
    }
    if (String.join("", header.cells).matches("(?s).*[\\x00-\\x08\\x0E-\\x1A].*")) {
      throw new InputException(
          file + ": the file is not text, a workbook or a MATLAB file, nor is it NetCDF");
    }
    throw absent(
        required.all().stream()
            .filter(column -> !header.has(column))
            .findFirst()
            .orElseGet(() -> required.any().get(0)));
  }

  int optional(String column) {
    asked.add(column);
    List<Integer> found = header.find(column);
    if (found.isEmpty() && dialect.binding() && dialect.alias(column) != null) {
      throw absent(column);
    }
    return single(column, found);
  }

  int required(String column) {
    int index = optional(column);
    if (index < 0) {
      throw absent(column);
    }
    return index;
  }

  List<Integer> parts(String column) {
    asked.add(column);
    List<Integer> parts = header.joined(column);
    parts.forEach(used::set);
    return parts.isEmpty() ? List.of(required(column)) : parts;
  }

  int named(String name) {
    // With t=Time, a sensor called T is still found by its name.
    boolean aliased =
        dialect.alias(name) != null && asked.stream().noneMatch(name::equalsIgnoreCase);
    asked.add(name);
    return aliased ? optional(name) : single(name, header.exactFirst(name));
  }

  private int single(String column, List<Integer> found) {
    if (found.size() > 1) {
      throw error(
          ("there are two columns " + Names.quote(header.cells.get(found.get(0))))
              + (dialect.binding()
                  ? "; choose one by its number, as in " + choices(column, found)
                  : ""));
    }
    found.forEach(used::set);
    return found.isEmpty() ? -1 : found.get(0);
  }

  private static String choices(String column, List<Integer> found) {
    return found.stream()
        .limit(2)
        .map(index -> "--columns " + Names.plain(column) + "=" + (index + 1))
        .collect(Collectors.joining(" or "));
  }

  private InputException absent(String column) {
    String alias = dialect.binding() ? dialect.alias(column) : null;
    boolean time = column.equals("t");
    if (time && alias != null && alias.split("\\+", -1).length > TableHeader.MOST_JOINED) {
      return error("a time has at most six columns, from the year to the second");
    }
    if (time && alias != null && !dialect.timeNumbers().isEmpty()) {
      return error(
          ("no row at the top has a time in column " + alias + " and a number in the others")
              + "; check --columns, whose numbers count from 1");
    }
    String unnamed =
        time && dialect.binding() && header.cells.get(0).isEmpty()
            ? "; if the unnamed first column is the time, give --columns t=1"
            : advice;
    return error(
        ("there is no column " + Names.quote(alias == null ? column : alias))
            + (header.filled() == 0
                ? "; the file has no header"
                : "; the header has " + Names.list(header.cells))
            + (unnamed + rows.adviceOnNames()));
  }

  void requireAliasesUsed() {
    for (String column : dialect.columns().keySet()) {
      if (dialect.binding()
          && !elsewhere.contains(column)
          && asked.stream().noneMatch(column::equalsIgnoreCase)) {
        throw new InputException(Names.unknown("column", column, asked)).at("--columns");
      }
    }
  }

  InputException error(String message) {
    return new InputException(message).at(rows.places().apply(header.line));
  }
}
