package org.dynamicgp.io.chart;

import java.awt.Color;
import java.util.Arrays;

/**
 * Colour ramps whose lightness rises evenly, so that they also read in grey and to the
 * colour-blind.
 *
 * <p>Users do not need it unless they draw their own {@link Panel}s in the colours of dgp's plots.
 */
public enum Palette {
  /** Blue to yellow: the viridis ramp of van der Walt and Smith. */
  VIRIDIS(0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725),
  /** The same without its yellow end, which is too pale for a line on white. */
  CURVES(Arrays.copyOf(VIRIDIS.stops, VIRIDIS.stops.length - 1)),
  /** Black to cream: their magma ramp. */
  MAGMA(0x000004, 0x1c1044, 0x4f127b, 0x812581, 0xb5367a, 0xe55064, 0xfb8761, 0xfec287, 0xfcfdbf);

  /** The colour of text, axes and markers. */
  public static final Color INK = new Color(0x202020);

  /** Okabe and Ito's colours for unordered series. */
  private static final int[] SERIES = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

  @SuppressWarnings("ImmutableEnumChecker") // Never changed or handed out.
  private final int[] stops;

  Palette(int... stops) {
    this.stops = stops;
  }

  /** Returns the colour of one series among several. */
  public static Color series(int index) {
    return new Color(SERIES[index % SERIES.length]);
  }

  Color at(double fraction) {
    double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
    int left = Math.min(stops.length - 2, (int) position);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops[left] >> shift) & 0xff;
      int to = (stops[left + 1] >> shift) & 0xff;
      rgb |= (int) Math.round(from + (position - left) * (to - from)) << shift;
    }
    return new Color(rgb);
  }
}
