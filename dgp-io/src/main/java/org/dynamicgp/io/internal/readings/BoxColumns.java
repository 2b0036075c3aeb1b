package org.dynamicgp.io.internal.readings;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.table.CellText;
import org.dynamicgp.io.internal.table.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * The columns that turn a position into the centre of a box: a width such as {@code x_width} for
 * each axis, and {@code aggregate} for what is taken over the box.
 */
public final class BoxColumns {
  private static final String AGGREGATE = "aggregate";
  private static final List<String> AGGREGATES = List.of("mean", "total");

  /** A box may reach this share of an axis beyond its end, as rounded decimals make it. */
  private static final double SLACK = 1e-6;

  private final TableReader table;
  private final Box domain;
  private final int[] widths;
  private final int aggregate;

  private BoxColumns(TableReader table, Box domain, int[] widths) {
    this.table = table;
    this.domain = domain;
    this.widths = widths;
    aggregate = table.optionalColumn(AGGREGATE);
  }

  /** Returns null if the table has no column of widths. */
  static @Nullable BoxColumns find(TableReader table, Box domain) {
    int[] widths =
        domain.names().stream()
            .map(BoxColumns::width)
            .mapToInt(name -> domain.names().contains(name) ? -1 : table.optionalColumn(name))
            .toArray();
    return Arrays.stream(widths).allMatch(column -> column < 0)
        ? null
        : new BoxColumns(table, domain, widths);
  }

  private static String width(String axis) {
    return axis + "_width";
  }

  /** Returns the sensor of the current row. Without a width it reads at the centre. */
  SensorKey key(int component, double[] centre) {
    double[] lower = centre.clone();
    double[] upper = centre.clone();
    for (int k = 0; k < centre.length; k++) {
      double width = table.isMissing(widths[k]) ? 0 : table.number(widths[k]);
      Axis axis = domain.axis(k);
      if (width < 0) {
        throw table.error(
            width(axis.name()) + " is " + Text.number(width) + ", but must be zero or positive");
      }
      double from = centre[k] - width / 2;
      double to = centre[k] + width / 2;
      if (Math.max(axis.lower() - from, to - axis.upper())
          > SLACK * axis.length() + axis.roundOff()) {
        table.requireClearNumbers();
        throw table.error(
            "the box runs from "
                + Text.number(tidy(from, from, to))
                + " to "
                + Text.number(tidy(to, from, to))
                + ", which is not inside "
                + axis
                + "; its position is its centre");
      }
      if (width > 0) {
        lower[k] = Math.min(axis.upper(), Math.max(axis.lower(), from));
        upper[k] = Math.max(axis.lower(), Math.min(axis.upper(), to));
      }
    }
    boolean total = isTotal();
    if (total && Arrays.equals(lower, upper)) {
      throw table.error("a total needs a box, so give the row a width");
    }
    return SensorKey.ofBox(component, lower, upper, total);
  }

  private boolean isTotal() {
    String cell = table.text(aggregate);
    String text = cell.isEmpty() || AGGREGATES.contains(cell) ? cell : CellText.keyword(cell);
    if (!table.isMissing(aggregate) && !AGGREGATES.contains(text)) {
      throw table.error(Names.unknown(AGGREGATE, table.text(aggregate), AGGREGATES));
    }
    return text.equals("total");
  }

  /** Returns the header of {@link #cells}. */
  public static List<String> names(Box domain) {
    return Stream.concat(domain.names().stream().map(BoxColumns::width), Stream.of(AGGREGATE))
        .toList();
  }

  /** Returns a sensor's position as it was written. */
  public static double[] centre(Sensor sensor) {
    double[] lower = sensor.lower();
    double[] upper = sensor.upper();
    double[] centre = sensor.position();
    Arrays.setAll(centre, k -> tidy(centre[k], lower[k], upper[k]));
    return centre;
  }

  /** Returns a sensor's widths and aggregate. */
  public static List<Object> cells(Sensor sensor) {
    double[] lower = sensor.lower();
    double[] upper = sensor.upper();
    List<Object> cells = new ArrayList<>();
    for (int k = 0; k < lower.length; k++) {
      cells.add(tidy(upper[k] - lower[k], lower[k], upper[k]));
    }
    cells.add(AGGREGATES.get(sensor.isIntegral() ? 1 : 0));
    return cells;
  }

  /** Drops the digits that the arithmetic on two ends has left in a number. */
  private static double tidy(double value, double lower, double upper) {
    if (lower == upper || !Double.isFinite(upper - lower)) {
      return value;
    }
    double roundOff = 8 * Math.ulp(Math.max(Math.abs(lower), Math.abs(upper)));
    return BigDecimal.valueOf(value)
        .setScale((int) Math.floor(-Math.log10(roundOff)), RoundingMode.HALF_EVEN)
        .doubleValue();
  }
}
