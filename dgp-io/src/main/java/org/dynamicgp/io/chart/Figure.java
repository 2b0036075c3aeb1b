package org.dynamicgp.io.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;

/**
 * Rows of panels with aligned axes, and one legend below them.
 *
 * <p>Users need it to turn the plot of a report, or panels of their own, into an image with {@link
 * #render}.
 */
public final class Figure {
  private static final int LEGEND = 30;
  private static final int HEADING = 26;

  private final String title;
  private final List<List<Panel>> rows;
  private final LegendItemCollection legend = new LegendItemCollection();
  private final int left;
  private final int width;
  private final int height;

  /** Lays out finished panels. */
  public Figure(List<List<Panel>> rows) {
    this("", rows);
  }

  /** Lays them out below a title, unless that is empty. */
  public Figure(String title, List<List<Panel>> rows) {
    this.title = title;
    this.rows = List.copyOf(rows);
    Graphics2D ruler = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    List<Panel> panels = rows.stream().flatMap(List::stream).toList();
    int room = panels.stream().mapToInt(panel -> panel.prepare(ruler)).max().orElseThrow();
    Set<String> labels = new HashSet<>();
    for (LegendItem item : panels.stream().flatMap(panel -> panel.legend().stream()).toList()) {
      if (labels.add(item.getLabel())) {
        legend.add(item);
      }
    }
    left = room;
    width =
        rows.stream()
            .mapToInt(row -> row.stream().mapToInt(panel -> panel.outerWidth(ruler, room)).sum())
            .reduce(
                ruler.getFontMetrics(ChartStyle.TITLES).stringWidth(title) + 2 * room, Math::max);
    height =
        (title.isEmpty() ? 0 : HEADING)
            + rows.stream().mapToInt(Figure::height).sum()
            + (labels.isEmpty() ? 0 : LEGEND);
  }

  private static int height(List<Panel> row) {
    return row.stream().mapToInt(Panel::outerHeight).max().orElseThrow();
  }

  /** Returns the width in points. */
  public int width() {
    return width;
  }

  /** Returns the content of an image file. */
  public byte[] render(ImageFormat format) {
    return format.encode(width, height, this::draw);
  }

  private void draw(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.setPaint(Color.WHITE);
    graphics.fillRect(0, 0, width, height);
    int y = 0;
    if (!title.isEmpty()) {
      graphics.setFont(ChartStyle.TITLES);
      graphics.setPaint(Palette.INK);
      graphics.drawString(title, left, HEADING - 6);
      y = HEADING;
    }
    for (List<Panel> row : rows) {
      int x = 0;
      for (Panel panel : row) {
        panel.draw(graphics, x, y, left);
        x += panel.outerWidth(graphics, left);
      }
      y += height(row);
    }
    if (y < height) {
      LegendTitle key = new LegendTitle(() -> legend);
      key.setItemFont(ChartStyle.LABELS);
      key.setItemPaint(Palette.INK);
      key.setItemLabelPadding(new RectangleInsets(2, 4, 2, 18));
      double needed = key.arrange(graphics).width;
      key.draw(graphics, new Rectangle2D.Double((width - needed) / 2, y, needed + 1, LEGEND));
    }
  }
}
