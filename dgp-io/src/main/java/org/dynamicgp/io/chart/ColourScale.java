package org.dynamicgp.io.chart;

import java.awt.Color;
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
}
