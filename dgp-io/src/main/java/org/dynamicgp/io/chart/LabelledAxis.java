package org.dynamicgp.io.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.Tick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A horizontal axis whose ticks and their labels are given, such as timestamps or names. */
final class LabelledAxis extends NumberAxis {
  private static final long serialVersionUID = 1L;

  private final TreeMap<Double, String> labels;

  LabelledAxis(String label, Map<Double, String> labels) {
    super(label);
    this.labels = new TreeMap<>(labels);
    ChartStyle.dress(this);
  }

  /** Leaves out each label that would run into the one before it. */
  @Override
  protected List<Tick> refreshTicksHorizontal(
      Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
    List<Tick> ticks = new ArrayList<>();
    double free = Double.NEGATIVE_INFINITY;
    for (Map.Entry<Double, String> tick :
        labels.subMap(getLowerBound(), true, getUpperBound(), true).entrySet()) {
      double centre = valueToJava2D(tick.getKey(), area, edge);
      double half =
          graphics.getFontMetrics(ChartStyle.TICKS).stringWidth(tick.getValue()) / 2.0 + 4;
      if (centre - half >= free) {
        TextAnchor anchor = TextAnchor.TOP_CENTER;
        ticks.add(new NumberTick(tick.getKey(), tick.getValue(), anchor, anchor, 0));
        free = centre + half;
      }
    }
    return ticks;
  }
}
