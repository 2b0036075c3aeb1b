package org.dynamicgp.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row of column names, which match in any letter case and with or without a unit. The user's
 * alias for a column is another name, or a number.
 */
final class TableHeader {
  /** The most columns that an alias such as {@code YY+MM+DD} joins. */
  static final int MOST_JOINED = 6;

  private static final Pattern BETWEEN_WORDS = Pattern.compile("(?<=\\p{L})[ _-]++(?=\\p{L})");
  private static final Pattern AFTER_WORD = Pattern.compile("(?<=\\p{L})[_-]++(?=\\d)");
  private static final Pattern UNIT_SUFFIX = Pattern.compile("[_ ](\\p{L}{1,3})$");

  final List<String> cells;
  final long line;

  /** Whether a row of data was found first, and this header then inferred from it. */
  final boolean inferred;

  private final TableDialect dialect;
  private final boolean timeByNumber;
  private final Map<String, List<Integer>> byName = new HashMap<>();
  private final Map<String, List<Integer>> withoutUnit = new HashMap<>();
  private final Map<String, List<Integer>> byWords = new HashMap<>();

  TableHeader(String[] cells, long line, TableDialect dialect) {
    this(cells, line, dialect, false);
  }

  TableHeader(String[] cells, long line, TableDialect dialect, boolean inferred) {
    this.cells = List.of(cells);
    this.line = line;
    this.dialect = dialect;
    this.inferred = inferred;
    timeByNumber = !dialect.timeNumbers().isEmpty() && !namesColumnsByCounting(cells, dialect);
    for (int i = 0; i < cells.length; i++) {
      String name = CellText.fold(cells[i]);
      String bare = name.substring(0, unitStart(name)).strip();
      byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(i);
      withoutUnit.computeIfAbsent(bare, unused -> new ArrayList<>()).add(i);
      byWords.computeIfAbsent(words(bare), unused -> new ArrayList<>()).add(i);
    }
  }

  static TableHeader none(TableDialect dialect) {
    return new TableHeader(new String[0], 0, dialect);
  }

  /** Returns whether a row is a header such as 0, 1, 2 that has all the user's names. */
  static boolean namesColumnsByCounting(String[] row, TableDialect dialect) {
    List<String> names = Arrays.stream(row).dropWhile(String::isEmpty).toList();
    int first = names.indexOf("0") == 0 ? 0 : 1;
    return names.containsAll(dialect.columns().values())
        && IntStream.range(0, names.size())
            .allMatch(i -> names.get(i).equals(Integer.toString(first + i)));
  }

  /** Returns where a closing unit in brackets starts, or else the length. */
  private static int unitStart(String name) {
    int bracket = name.lastIndexOf(name.endsWith("]") ? '[' : '(');
    return bracket > 0 && (name.endsWith("]") || name.endsWith(")")) ? bracket : name.length();
  }

  /** Returns the form in which {@code x_width} and {@code x width} are one name. */
  private static String words(String name) {
    return AFTER_WORD.matcher(BETWEEN_WORDS.matcher(name).replaceAll("")).replaceAll(" ");
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Returns the unit that a column has in brackets or as in {@code depth_cm}, or nothing. */
  String unit(int column) {
    String name = column < cells.size() ? CellText.halfWidth(cells.get(column)) : "";
    int start = unitStart(name);
    if (start < name.length()) {
      return name.substring(start + 1, name.length() - 1).strip();
    }
    Matcher suffix = UNIT_SUFFIX.matcher(name);
    return suffix.find() ? suffix.group(1) : "";
  }

  boolean has(String column) {
    return !find(column).isEmpty() || !joined(column).isEmpty();
  }

  /** Returns every cell that could be this column. */
  List<Integer> find(String column) {
    String alias = dialect.alias(column);
    if (alias != null) {
      List<Integer> found = aliased(alias);
      if (!found.isEmpty() || dialect.binding() || isMain() || !joined(column).isEmpty()) {
        return found;
      }
    }
    // With value=T, the column T is not also the time.
    List<Integer> found = new ArrayList<>(named(column));
    dialect.columns().values().forEach(taken -> found.removeAll(aliased(taken)));
    return found;
  }

  /** Returns the cells of an alias such as {@code Date+Time}, or none. */
  List<Integer> joined(String column) {
    String alias = dialect.alias(column);
    if (alias == null || !aliased(alias).isEmpty()) {
      return List.of();
    }
    List<List<Integer>> parts = Arrays.stream(alias.split("\\+", -1)).map(this::aliased).toList();
    return parts.size() <= MOST_JOINED && parts.stream().allMatch(part -> part.size() == 1)
        ? parts.stream().map(part -> part.get(0)).toList()
        : List.of();
  }

  private boolean isMain() {
    return cells.equals(dialect.mainHeader());
  }

  /**
   * Returns the cells that an alias stands for. A number is first taken as a name. But where the
   * time has a number too, any row would pass for the header, so only an inferred one counts.
   */
  private List<Integer> aliased(String alias) {
    List<Integer> numbers = TableDialect.numbers(alias);
    if (numbers.size() != 1) {
      return exactFirst(alias);
    }
    List<Integer> found = timeByNumber ? List.of() : exactFirst(alias);
    boolean counts = timeByNumber ? inferred : dialect.binding() || isMain();
    int index = numbers.get(0);
    return found.isEmpty() && counts && index >= 0 && index < cells.size() ? numbers : found;
  }

  /** Returns the cells of this name; those in the very same spelling, if there are any. */
  List<Integer> exactFirst(String name) {
    List<Integer> found = named(name);
    List<Integer> exact = found.stream().filter(i -> cells.get(i).equals(name.strip())).toList();
    return exact.isEmpty() ? found : exact;
  }

  private List<Integer> named(String name) {
    String folded = CellText.fold(name);
    List<Integer> found = byName.getOrDefault(folded, withoutUnit.get(folded));
    return found == null ? byWords.getOrDefault(words(folded), List.of()) : found;
  }
}
