package org.dynamicgp.io.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.XYPlot;

/** The key to a colour scale: a narrow plot with its axis on the right. */
final class ColourBar {
  private static final int WIDTH = 14;
  private static final int SHADES = 256;

  private final XYPlot plot = ChartStyle.plot();

  ColourBar(ColourScale scale) {
    BufferedImage image = new BufferedImage(1, SHADES, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < SHADES; i++) {
      image.setRGB(0, SHADES - 1 - i, scale.palette().at((i + 0.5) / SHADES).getRGB());
    }
    plot.setDomainAxis(ChartStyle.axis(""));
    plot.getDomainAxis().setRange(0, 1);
    plot.getDomainAxis().setVisible(false);
    plot.setRangeAxis(ChartStyle.axis(scale.label()));
    plot.getRangeAxis().setRange(scale.lower(), scale.upper());
    plot.setRangeAxisLocation(AxisLocation.TOP_OR_RIGHT);
    plot.addAnnotation(
        new XYDataImageAnnotation(image, 0, scale.lower(), 1, scale.upper() - scale.lower()));
  }

  int width(Graphics2D graphics, int height) {
    return WIDTH + ChartStyle.room(graphics, plot, height) + 8;
  }

  void draw(Graphics2D graphics, int x, int y, int height) {
    ChartStyle.place(graphics, plot, new Rectangle2D.Double(x, y, WIDTH, height));
  }
}
