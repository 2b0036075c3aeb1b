package org.dynamicgp.io.internal.table;

import java.util.regex.Pattern;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one file, with a decimal point or comma. In {@code 1,234} the mark could also
 * group thousands, so such a number stands only if the rest of the file agrees.
 */
final class NumberParser {
  private static final int MANY = 50_000;
  private static final Pattern GROUPED_BEFORE_POINT = grouped(",", "\\.");
  private static final Pattern GROUPED_BEFORE_COMMA = grouped("\\.", ",");

  private final @Nullable Character stated;
  private final boolean commaIsLikely;
  private final Mark point = new Mark();
  private final Mark comma = new Mark();
  private long count;

  /** The first line with a number in brackets, or 0. */
  long firstBracketed;

  NumberParser(@Nullable Character stated, boolean commaIsLikely) {
    this.stated = stated;
    this.commaIsLikely = commaIsLikely;
  }

  private static Pattern grouped(String thousands, String decimal) {
    return Pattern.compile(
        "[-+]?[1-9]\\d{0,2}([ '\u2019\u00A0\u202F"
            + (thousands + "])\\d{3}(?:\\1\\d{3}){0,9}(?:" + decimal + "\\d*)?"));
  }

  /** Returns the number, or NaN if the text is not a finite one. */
  double parse(String cell, String unit, long line) {
    double value = parsePlain(cell, line);
    return Double.isNaN(value) ? parseDressed(cell, unit, line) : value;
  }

  /** Reads a number in full-width digits, beside its column's unit, or as 2- or (2) for -2. */
  private double parseDressed(String cell, String unit, long line) {
    String text = CellText.halfWidth(cell).replace('\u2212', '-');
    // A unit such as 1 or 1e3 could be a part of the number.
    if (!unit.isEmpty() && !CellText.startsAsNumber(unit) && text.endsWith(unit)) {
      text = CellText.trim(text, 0, text.length() - unit.length());
    }
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    if (bracketed || text.endsWith("-")) {
      text = "-" + CellText.trim(text, bracketed ? 1 : 0, text.length() - 1);
    }
    double value = text.equals(cell) ? Double.NaN : parsePlain(text, line);
    if (bracketed && firstBracketed == 0 && !Double.isNaN(value)) {
      firstBracketed = line;
    }
    return value;
  }

  private double parsePlain(String cell, long line) {
    String text = cell.replace('\u2212', '-');
    if (stated != null) {
      double value = withMark(text, stated);
      return Double.isNaN(value) ? ungrouped(text, stated) : value;
    }
    char mark = text.indexOf(',') < 0 ? '.' : ',';
    double value = withMark(text, mark);
    if (!Double.isNaN(value)) {
      note(text, mark, line);
      return value;
    }
    value = ungrouped(text, '.');
    mark = Double.isNaN(value) ? ',' : '.';
    value = Double.isNaN(value) ? ungrouped(text, ',') : value;
    if (!Double.isNaN(value) && (text.contains(".") || text.contains(","))) {
      // In "1 234,5" the decimal mark is plain to see, as it is in "1,234,567".
      (mark == '.' ? point : comma).certain = true;
    }
    return value;
  }

  private double withMark(String text, char mark) {
    return mark == ',' && text.contains(".")
        ? Double.NaN
        : Decimals.parse(mark == ',' ? text.replace(',', '.') : text, ++count > MANY);
  }

  private double ungrouped(String text, char mark) {
    return (mark == '.' ? GROUPED_BEFORE_POINT : GROUPED_BEFORE_COMMA).matcher(text).matches()
        ? withMark(text.replaceAll("[^-\\d" + mark + "]", ""), mark)
        : Double.NaN;
  }

  private void note(String text, char character, long line) {
    Mark mark = character == '.' ? point : comma;
    int at = text.indexOf(character);
    if (at < 0) {
      return;
    }
    int first = text.charAt(0) < '0' && at > 0 ? 1 : 0;
    boolean couldGroup =
        at == text.length() - 4
            && at > first
            && at <= first + 3
            && text.charAt(first) != '0'
            && text.indexOf('e') < 0
            && text.indexOf('E') < 0;
    if (!couldGroup) {
      mark.certain = true;
    } else if (mark.doubtful == null) {
      mark.doubtful = text;
      mark.line = line;
    }
  }

  /** Returns the mark that the numbers so far leave in doubt, or null. */
  @Nullable Mark inDoubt() {
    if (comma.doubtful != null && (point.seen() || !(comma.certain || commaIsLikely))) {
      return point.doubtful != null && comma.certain && !point.certain ? point : comma;
    }
    return point.doubtful != null && comma.seen() ? point : null;
  }

  /** What the file has shown of one decimal mark. */
  static final class Mark {
    /** The line of the first number in which the mark could also group thousands. */
    long line;

    private @Nullable String doubtful;
    private boolean certain;

    private boolean seen() {
      return certain || doubtful != null;
    }

    InputException complaint() {
      String text = String.valueOf(doubtful);
      return new InputException(
          Names.quote(text)
              + (" could be " + text.replace(',', '.') + " or " + text.replaceAll("[.,]", ""))
              + "; say which mark is the decimal one, with --decimal point or --decimal comma");
    }
  }
}
