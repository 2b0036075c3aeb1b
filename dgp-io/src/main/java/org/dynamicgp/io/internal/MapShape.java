package org.dynamicgp.io.internal;

import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Geometry;

/** The proportions that all maps share. */
public final class MapShape {
  private MapShape() {}

  /** Returns the height over the width of a map of the first two axes of an area. */
  public static double aspect(Geometry geometry, Box area) {
    double ratio = area.axis(1).length() / area.axis(0).length();
    if (geometry != Geometry.GEOGRAPHIC) {
      // Flat axes that differ very much must have different units.
      return Math.max(0.4, Math.min(2, ratio));
    }
    double[] km = Geometry.kmPerDegree(area.axis(1).at(0.5));
    return ratio * km[1] / km[0];
  }
}
