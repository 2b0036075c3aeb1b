package org.dynamicgp.io.chart;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.space.Axis;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.jspecify.annotations.Nullable;

/**
 * One pair of axes and what is drawn on them, in order. An empty label stays out of the legend.
 *
 * <p>Users do not need it unless they compose a {@link Figure} of their own, because the reports
 * return finished figures.
 */
public final class Panel {
  private static final int TOP = 28;
  private static final int BOTTOM = 54;
  private static final int RIGHT = 20;

  private final String title;
  private final int width;
  private final int height;
  private final XYPlot plot = ChartStyle.plot();
  private final AxisExtent across = new AxisExtent();
  private final AxisExtent up = new AxisExtent();
  private final List<LegendItem> legend = new ArrayList<>();
  private @Nullable ColourBar bar;
  private double margin = 0.04;
  private double sideMargin;
  private int layers;
  private int right = RIGHT;

  /** Starts a panel whose area within the axes has this size, in points. */
  public Panel(String title, String horizontal, String vertical, int width, int height) {
    this.title = title;
    this.width = width;
    this.height = height;
    plot.setDomainAxis(ChartStyle.axis(horizontal));
    plot.setRangeAxis(ChartStyle.axis(vertical));
  }

  /** Gives panels one vertical range, which covers what each has drawn so far. */
  public static void shareVerticalRange(List<Panel> panels) {
    AxisExtent all = new AxisExtent();
    panels.forEach(panel -> all.include(panel.up));
    panels.forEach(panel -> panel.up.include(all));
  }

  /** Draws a curve. */
  public Panel line(String label, double[] x, double[] y, Color colour) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesStroke(
        0, new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return series(label, x, y, colour, renderer);
  }

  /** Draws a dashed curve, for a level to compare with. */
  public Panel dashes(String label, double[] x, double[] y, Color colour) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setSeriesStroke(
        0,
        new BasicStroke(
            1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0));
    return series(label, x, y, colour, renderer);
  }

  /** Draws a cross at the first coordinate and the value of each reading. */
  public Panel readings(List<Reading> readings) {
    double[] x = readings.stream().mapToDouble(reading -> reading.sensor().position()[0]).toArray();
    double[] y = readings.stream().mapToDouble(Reading::value).toArray();
    Path2D cross = new Path2D.Double(new Line2D.Double(-3, -3, 3, 3));
    cross.append(new Line2D.Double(-3, 3, 3, -3), false);
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesShape(0, cross);
    renderer.setSeriesOutlineStroke(0, new BasicStroke(1.3f));
    return series("readings", x, y, Palette.INK, renderer);
  }

  /** Draws a white dot with a dark rim at each point, which shows on any map. */
  public Panel dots(String label, double[] x, double[] y) {
    return dots(label, x, y, Color.WHITE, 5);
  }

  /** Draws such dots in another colour, and with a diameter in points. */
  public Panel dots(String label, double[] x, double[] y, Color colour, double size) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesShape(0, new Ellipse2D.Double(-size / 2, -size / 2, size, size));
    renderer.setUseOutlinePaint(true);
    renderer.setSeriesOutlinePaint(0, Palette.INK);
    renderer.setSeriesOutlineStroke(0, new BasicStroke(0.8f));
    return series(label, x, y, colour, renderer);
  }

  /** Draws a large coloured dot with a white rim at each point. */
  public Panel marks(String label, double[] x, double[] y, Color colour) {
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setSeriesShape(0, new Ellipse2D.Double(-4.5, -4.5, 9, 9));
    renderer.setUseOutlinePaint(true);
    renderer.setSeriesOutlinePaint(0, Color.WHITE);
    renderer.setSeriesOutlineStroke(0, new BasicStroke(1.2f));
    return series(label, x, y, colour, renderer);
  }

  /** Draws a mean over its 95% band. */
  public Panel estimate(double[] x, double[] means, double[] sds) {
    double[] lower = new double[x.length];
    double[] upper = new double[x.length];
    Arrays.setAll(lower, i -> means[i] - Z95 * sds[i]);
    Arrays.setAll(upper, i -> means[i] + Z95 * sds[i]);
    return band("95% band", x, lower, upper, Palette.series(0))
        .line("mean", x, means, Palette.series(0));
  }

  /** Shades the area between two curves. */
  public Panel band(String label, double[] x, double[] lower, double[] upper, Color colour) {
    YIntervalSeries series = new YIntervalSeries(label);
    IntStream.range(0, x.length).forEach(i -> series.add(x[i], lower[i], lower[i], upper[i]));
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(series);
    Color pale = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 56);
    DeviationRenderer renderer = new DeviationRenderer(false, false);
    renderer.setSeriesFillPaint(0, pale);
    renderer.setAlpha(1);
    across.include(x);
    up.include(lower);
    up.include(upper);
    add(data, renderer);
    if (!label.isEmpty()) {
      legend.add(new LegendItem(label, pale));
    }
    return this;
  }

  /**
   * Fills the panel with a square grid of values at cell centres; the first axis varies slowest.
   */
  public Panel map(Axis horizontal, Axis vertical, double[] values, ColourScale scale) {
    return map(horizontal, vertical, (int) Math.round(Math.sqrt(values.length)), values, scale);
  }

  /** Does the same for a grid that has this many rows, and any number of columns. */
  public Panel map(Axis horizontal, Axis vertical, int rows, double[] values, ColourScale scale) {
    BufferedImage image = scale.image(values, rows);
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.addAnnotation(
        new XYDataImageAnnotation(
            image, horizontal.lower(), vertical.lower(), horizontal.length(), vertical.length()),
        Layer.BACKGROUND);
    spanning(horizontal);
    up.include(vertical.lower(), vertical.upper());
    margin = 0;
    add(new DefaultXYDataset(), renderer);
    return this;
  }

  /** Shows all of an axis, even if the curves stop short of its ends. */
  public Panel spanning(Axis horizontal) {
    across.include(horizontal.lower(), horizontal.upper());
    return this;
  }

  /** Keeps the horizontal axis's ticks on whole numbers, and leaves room at its ends. */
  public Panel counting() {
    plot.getDomainAxis().setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    sideMargin = 0.04;
    return this;
  }

  /** Gives the horizontal axis these ticks alone, each with its own label. */
  public Panel ticks(Map<Double, String> labels) {
    plot.setDomainAxis(new LabelledAxis(plot.getDomainAxis().getLabel(), labels));
    return this;
  }

  /** Labels the ticks as longitudes and latitudes, such as 80°W and 35°N. */
  public Panel inDegrees() {
    plot.setDomainAxis(ChartStyle.degrees(plot.getDomainAxis().getLabel(), "W", "E"));
    plot.setRangeAxis(ChartStyle.degrees(plot.getRangeAxis().getLabel(), "S", "N"));
    return this;
  }

  /** Puts a colour bar on the right. */
  public Panel colourBar(ColourScale scale) {
    bar = new ColourBar(scale);
    return this;
  }

  /** Makes the vertical axis logarithmic. All values must be positive. */
  public Panel logarithmic() {
    plot.setRangeAxis(new DecadeAxis(plot.getRangeAxis().getLabel()));
    return this;
  }

  /** Makes the horizontal axis logarithmic. All values must be positive. */
  public Panel logarithmicAcross() {
    plot.setDomainAxis(new DecadeAxis(plot.getDomainAxis().getLabel()));
    return this;
  }

  private Panel series(
      String label, double[] x, double[] y, Color colour, XYItemRenderer renderer) {
    DefaultXYDataset data = new DefaultXYDataset();
    data.addSeries(label, new double[][] {x.clone(), y.clone()});
    renderer.setSeriesPaint(0, colour);
    across.include(x);
    up.include(y);
    add(data, renderer);
    if (!label.isEmpty() && x.length > 0) {
      legend.add(renderer.getLegendItem(layers - 1, 0));
    }
    return this;
  }

  private void add(XYDataset data, XYItemRenderer renderer) {
    plot.setDataset(layers, data);
    plot.setRenderer(layers++, renderer);
  }

  List<LegendItem> legend() {
    return legend;
  }

  /** Fixes the ranges, and returns the room that the labels need on the left. */
  int prepare(Graphics2D graphics) {
    plot.getDomainAxis()
        .setRange(
            plot.getDomainAxis() instanceof DecadeAxis
                ? DecadeAxis.around(across.padded(0))
                : across.padded(sideMargin));
    plot.getRangeAxis()
        .setRange(
            plot.getRangeAxis() instanceof DecadeAxis
                ? DecadeAxis.around(up.padded(0))
                : up.padded(margin));
    Insets overhang = ChartStyle.overhang(graphics, plot, width);
    int wideTitle = (graphics.getFontMetrics(ChartStyle.TITLES).stringWidth(title) - width) / 2;
    right = Math.max(RIGHT, Math.max(overhang.right, wideTitle));
    return Math.max(
        ChartStyle.room(graphics, plot, height) + 8, Math.max(overhang.left, wideTitle));
  }

  int outerWidth(Graphics2D graphics, int left) {
    return left + width + Math.max(right, bar == null ? 0 : RIGHT + bar.width(graphics, height));
  }

  int outerHeight() {
    return TOP + height + BOTTOM;
  }

  void draw(Graphics2D graphics, int x, int y, int left) {
    ChartStyle.place(graphics, plot, new Rectangle2D.Double(x + left, y + TOP, width, height));
    graphics.setFont(ChartStyle.TITLES);
    graphics.setPaint(Palette.INK);
    graphics.drawString(
        title, x + left + (width - graphics.getFontMetrics().stringWidth(title)) / 2, y + TOP - 8);
    if (bar != null) {
      bar.draw(graphics, x + left + width + RIGHT, y + TOP, height);
    }
  }
}
