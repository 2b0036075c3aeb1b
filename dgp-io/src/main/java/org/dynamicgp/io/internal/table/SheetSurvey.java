package org.dynamicgp.io.internal.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import javax.xml.stream.XMLStreamException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.io.internal.Decimals;

/**
 * What only a pass through a whole sheet shows: which cells are merged, and in which columns the
 * formulas have been calculated.
 */
final class SheetSurvey {
  private static final int MOST_COLUMNS = 16_384;

  /** The last row of each merged range, by the column and row of its first cell. */
  private final NavigableMap<Long, Integer> merged = new TreeMap<>();

  private final BitSet calculated = new BitSet();

  SheetSurvey(Workbook workbook, String path) throws IOException, XMLStreamException {
    try (XmlPart xml = workbook.part(path)) {
      int column = -1;
      boolean formula = false;
      while (xml.nextWithin("")) {
        switch (xml.name()) {
          case "row" -> {
            xml.renew();
            column = -1;
          }
          case "c" -> {
            column = column(xml.attribute("r"), column + 1);
            formula = false;
          }
          case "f" -> formula = true;
          case "v" -> {
            if (formula && !isPlaceholder(xml.text())) {
              calculated.set(column);
            }
          }
          case "mergeCell" -> {
            xml.renew();
            addRange(xml.attribute("ref").split(":", -1));
          }
          default -> {}
        }
      }
    }
  }

  private void addRange(String[] corners) {
    int top = row(corners[0]);
    int bottom = row(corners[corners.length - 1]);
    if (bottom > top) {
      merged.put(key(column(corners[0], 0), top), bottom);
      Heap.requireHalf(100.0 * merged.size(), "the merged cells", "save the sheet as CSV");
    }
  }

  private static long key(int column, long row) {
    return (long) column << Integer.SIZE | row;
  }

  private static int row(String reference) {
    return Integer.parseInt("0" + reference.replaceAll("\\D", ""));
  }

  /** Returns the column, from 0, of a reference such as AB12, or the next one if it is empty. */
  static int column(String reference, int next) {
    int number = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      number = 26 * number + reference.charAt(i) - 'A' + 1;
    }
    return Objects.checkIndex(number == 0 ? next : number - 1, MOST_COLUMNS);
  }

  /** Returns whether a program that calculates nothing might store this as a formula's value. */
  static boolean isPlaceholder(String value) {
    return value.isEmpty() || Decimals.parse(value).orElse(1) == 0;
  }

  /** Returns whether some formula of a column has a value other than a placeholder. */
  boolean isCalculated(int column) {
    return calculated.get(column);
  }

  /** Returns the first row of the merged range that a cell continues downwards, or its own row. */
  long topOf(int column, long row) {
    Map.Entry<Long, Integer> range = merged.floorEntry(key(column, row));
    return range != null && range.getKey() >= key(column, 0) && range.getValue() >= row
        ? range.getKey() - key(column, 0)
        : row;
  }
}
