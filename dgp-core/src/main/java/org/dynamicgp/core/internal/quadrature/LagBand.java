package org.dynamicgp.core.internal.quadrature;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.dynamicgp.core.space.Axis;

/** The lags x − s at which a kernel has narrow features, and a piece length that sees them. */
public record LagBand(double from, double to, double step) {
  private static final int ROWS = 9;
  private static final int SAMPLES = 4096;
  private static final int MOST_PIECES = 512;

  /** Features wider than this share of the axis show at the quadrature's ordinary nodes. */
  private static final double NARROW = 0.01;

  /** Scans a few rows of the kernel for sharp bends. An empty band means that it has none. */
  public static LagBand probe(Axis axis, DoubleBinaryOperator kernel) {
    double spacing = axis.length() / SAMPLES;
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
    double sharpest = 0;
    double[] sources = axis.centres(SAMPLES);
    double[] row = new double[SAMPLES];
    for (int i = 0; i < ROWS; i++) {
      // An irrational offset keeps the rows off the samples, and off any regular pattern.
      double x = axis.at((i + 1 / Math.sqrt(3)) / ROWS);
      Arrays.setAll(row, j -> kernel.applyAsDouble(x, sources[j]));
      double peak = Arrays.stream(row).map(Math::abs).max().orElseThrow();
      for (int j = 1; j + 1 < SAMPLES; j++) {
        // For a bump of width w this is (spacing / w)² at the top.
        double bend = Math.abs(row[j - 1] - 2 * row[j] + row[j + 1]) / peak;
        if (bend * Math.pow(NARROW * SAMPLES, 2) > 1) {
          double lag = x - sources[j];
          from = Math.min(from, lag);
          to = Math.max(to, lag);
          sharpest = Math.max(sharpest, bend);
        }
      }
    }
    if (sharpest == 0) {
      return new LagBand(0, 0, axis.length());
    }
    double width = spacing / Math.sqrt(sharpest);
    // A ridge that wanders between the rows may wander further beyond them.
    double margin = 0.25 * (to - from) + 4 * width;
    return new LagBand(
        from - margin, to + margin, Math.max(4 * width, (to - from + 2 * margin) / MOST_PIECES));
  }

  /** Returns where to cut the axis of s for one x, in order: along the band, and at s = x. */
  double[] cuts(double x) {
    int count = (int) Math.ceil((to - from) / step);
    double[] cuts = new double[count + 2];
    Arrays.setAll(cuts, i -> i <= count ? x - from - i * step : x);
    Arrays.sort(cuts);
    return cuts;
  }
}
