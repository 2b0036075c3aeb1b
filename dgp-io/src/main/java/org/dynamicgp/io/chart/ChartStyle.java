package org.dynamicgp.io.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.geom.Rectangle2D;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import org.dynamicgp.core.internal.Text;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/** The look that all figures share. */
final class ChartStyle {
  private static final Fonts FONTS = Fonts.find();
  static final Font TICKS = FONTS.plain().deriveFont(11f);
  static final Font LABELS = FONTS.plain().deriveFont(13f);
  static final Font TITLES = FONTS.bold().deriveFont(13f);

  static {
    // Otherwise rotated labels reach an SVG as outlines, and cannot be edited or searched.
    TextUtils.setDrawStringsWithFontAttributes(false);
    TextUtils.setUseDrawRotatedStringWorkaround(false);
  }

  private ChartStyle() {}

  static XYPlot plot() {
    XYPlot plot = new XYPlot();
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Palette.INK);
    plot.setDomainGridlinePaint(new Color(0xe8e8e8));
    plot.setRangeGridlinePaint(new Color(0xe8e8e8));
    plot.setDomainGridlineStroke(new BasicStroke(0.6f));
    plot.setRangeGridlineStroke(new BasicStroke(0.6f));
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    return plot;
  }

  static NumberAxis axis(String label) {
    NumberAxis axis = new SpacedAxis(label);
    axis.setNumberFormatOverride(new Ticks());
    dress(axis);
    return axis;
  }

  /** Returns an axis of degrees, with the letters for those below and above zero. */
  static NumberAxis degrees(String label, String below, String above) {
    NumberAxis axis = axis(label);
    axis.setNumberFormatOverride(new DegreeTicks(below, above));
    return axis;
  }

  static void dress(ValueAxis axis) {
    axis.setLabelFont(LABELS);
    axis.setLabelPaint(Palette.INK);
    axis.setTickLabelFont(TICKS);
    axis.setTickLabelPaint(Palette.INK);
    axis.setTickMarkPaint(Palette.INK);
    axis.setAxisLineVisible(false);
    // JFreeChart fits as many ticks as their labels allow, so these margins set the spacing.
    axis.setTickLabelInsets(new RectangleInsets(7, 7, 7, 7));
    axis.setLabelInsets(new RectangleInsets(0, 2, 2, 2));
  }

  /** Returns the width that a plot's vertical axis takes, with its labels. */
  static int room(Graphics2D graphics, XYPlot plot, int height) {
    Rectangle2D area = new Rectangle2D.Double(0, 0, height, height);
    AxisSpace space =
        plot.getRangeAxis()
            .reserveSpace(graphics, plot, area, plot.getRangeAxisEdge(), new AxisSpace());
    return (int) Math.ceil(space.getLeft() + space.getRight());
  }

  /** Returns how far the labels of a plot's horizontal axis reach beyond its two ends. */
  static Insets overhang(Graphics2D graphics, XYPlot plot, int width) {
    Rectangle2D area = new Rectangle2D.Double(0, 0, width, width);
    ValueAxis axis = plot.getDomainAxis();
    double left = 0;
    double right = 0;
    for (Object each : axis.refreshTicks(graphics, new AxisState(), area, RectangleEdge.BOTTOM)) {
      ValueTick tick = (ValueTick) each;
      double centre = axis.valueToJava2D(tick.getValue(), area, RectangleEdge.BOTTOM);
      // The viewer of an SVG may draw with a font that is a little wider.
      double half = 0.55 * graphics.getFontMetrics(TICKS).stringWidth(tick.getText()) + 3;
      left = Math.max(left, half - centre);
      right = Math.max(right, centre + half - width);
    }
    return new Insets(0, (int) Math.ceil(left), 0, (int) Math.ceil(right));
  }

  /** Draws a plot with exactly this area within its axes, and the axes outside of it. */
  static void place(Graphics2D graphics, XYPlot plot, Rectangle2D area) {
    plot.setFixedDomainAxisSpace(new AxisSpace());
    plot.setFixedRangeAxisSpace(new AxisSpace());
    plot.draw(graphics, (Rectangle2D) area.clone(), null, null, null);
  }

  /** JFreeChart spaces ticks by the labels of the ends alone, which may be as short as 0 and 1. */
  private static final class SpacedAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;

    SpacedAxis(String label) {
      super(label);
    }

    /** A single tick gives no scale, so the next finer ones are taken if their labels fit. */
    @Override
    protected void selectAutoTickUnit(Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
      super.selectAutoTickUnit(graphics, area, edge);
      // Units are 1, 2 or 5 times a power of ten.
      TickUnit finer = getStandardTickUnits().getCeilingTickUnit(0.35 * getTickUnit().getSize());
      double room =
          RectangleEdge.isTopOrBottom(edge)
              ? typicalLabelWidth(graphics) + 4
              : graphics.getFontMetrics(TICKS).getHeight();
      if (calculateVisibleTickCount() < 2 && lengthToJava2D(finer.getSize(), area, edge) >= room) {
        setTickUnit((NumberTickUnit) finer, false, false);
      }
    }

    @Override
    protected double estimateMaximumTickLabelWidth(Graphics2D graphics, TickUnit unit) {
      // No tick has all the digits that an end may have.
      double step = finestStep();
      int atEnds =
          Math.max(
              width(graphics, step * Math.rint(getLowerBound() / step)),
              width(graphics, step * Math.rint(getUpperBound() / step)));
      return Math.max(atEnds, typicalLabelWidth(graphics)) + 14;
    }

    /** The finest ticks that could fit are about a twentieth of the range apart. */
    private double finestStep() {
      return Math.pow(10, Math.floor(Math.log10(getRange().getLength() / 11)));
    }

    private int typicalLabelWidth(Graphics2D graphics) {
      double step = finestStep();
      return width(graphics, (Math.floor(getUpperBound() / step / 10) * 10 - 5) * step);
    }

    private int width(Graphics2D graphics, double tick) {
      return graphics.getFontMetrics(TICKS).stringWidth(getNumberFormatOverride().format(tick));
    }
  }

  private static final class DegreeTicks extends Ticks {
    private static final long serialVersionUID = 1L;

    private final String below;
    private final String above;

    DegreeTicks(String below, String above) {
      this.below = below;
      this.above = above;
    }

    @Override
    public StringBuffer format(double number, StringBuffer out, FieldPosition position) {
      double degrees = Math.IEEEremainder(number, 360);
      String side = degrees % 180 == 0 ? "" : degrees < 0 ? below : above;
      return out.append(Text.number(Math.abs(degrees), 10)).append('°').append(side);
    }
  }

  /** Tick labels without trailing zeros, and the same in every locale. */
  static class Ticks extends NumberFormat {
    private static final long serialVersionUID = 1L;

    @Override
    public StringBuffer format(double number, StringBuffer out, FieldPosition position) {
      return out.append(Text.number(number, 13).replace('-', '−'));
    }

    @Override
    public StringBuffer format(long number, StringBuffer out, FieldPosition position) {
      return format((double) number, out, position);
    }

    @Override
    public Number parse(String source, ParsePosition position) {
      throw new UnsupportedOperationException("tick labels are only written");
    }
  }
}
