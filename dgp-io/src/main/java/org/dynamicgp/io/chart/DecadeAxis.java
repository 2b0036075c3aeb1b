package org.dynamicgp.io.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.Text;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;

/** A logarithmic axis with round labels; JFreeChart's own reads 10^0.25. */
final class DecadeAxis extends LogAxis {
  private static final long serialVersionUID = 1L;

  DecadeAxis(String label) {
    super(label);
    ChartStyle.dress(this);
  }

  /** Returns a range with a margin that looks equal at both ends. */
  static Range around(Range values) {
    if (values.getLowerBound() <= 0) {
      // Nothing has been drawn.
      return new Range(0.1, 10);
    }
    double factor = Math.pow(values.getUpperBound() / values.getLowerBound(), 0.05);
    return new Range(values.getLowerBound() / factor, values.getUpperBound() * factor);
  }

  @Override
  protected List<Tick> refreshTicksVertical(
      Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
    return ticks(TextAnchor.CENTER_RIGHT);
  }

  @Override
  protected List<Tick> refreshTicksHorizontal(
      Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
    return ticks(TextAnchor.TOP_CENTER);
  }

  private List<Tick> ticks(TextAnchor anchor) {
    double decades = Math.log10(getUpperBound() / getLowerBound());
    int[] multiples =
        decades > 4
            ? new int[] {1}
            : decades > 1.5 ? new int[] {1, 2, 5} : new int[] {1, 2, 3, 4, 6};
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(getLowerBound()));
        power < Math.log10(getUpperBound());
        power++) {
      for (int multiple : multiples) {
        double value = multiple * Math.pow(10, power);
        if (getRange().contains(value)) {
          ticks.add(new NumberTick(value, Text.number(value, 1), anchor, anchor, 0));
        }
      }
    }
    return ticks;
  }
}
