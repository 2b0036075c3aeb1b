package org.dynamicgp.io.chart;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;

/**
 * Colours for the values from lower to upper, with the label of their colour bar.
 *
 * <p>Users need it only to draw a map of their own with {@link Panel#map}.
 */
public record ColourScale(String label, Palette palette, double lower, double upper) {
  /** Returns the scale that covers all the values. */
  public static ColourScale spanning(String label, Palette palette, List<double[]> values) {
    AxisExtent extent = new AxisExtent();
    values.forEach(extent::include);
    return new ColourScale(
        label, palette, extent.padded(0).getLowerBound(), extent.padded(0).getUpperBound());
  }

  /** Returns the colour of a value. */
  public Color colour(double value) {
    return palette.at((value - lower) / (upper - lower));
  }

  /** Returns a pixel for each value. They fill one column after another, from the bottom up. */
  BufferedImage image(double[] values, int rows) {
    BufferedImage image = new BufferedImage(values.length / rows, rows, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < image.getWidth() * rows; i++) {
      image.setRGB(i / rows, rows - 1 - i % rows, colour(values[i]).getRGB());
    }
    return image;
  }
}
