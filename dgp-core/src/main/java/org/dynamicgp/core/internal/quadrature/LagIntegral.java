package org.dynamicgp.core.internal.quadrature;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * ∫∫ U(x) k(x − s) U(s)ᵀ on one axis. For two panels this is the single integral ∫ k(r) R(r) dr
 * with their {@link PanelOverlap} R. That is cheap for a kernel of any width, exact for impulses,
 * and on equal panels the same for all pairs at one distance.
 */
public final class LagIntegral {
  private final LegendrePanels panels;
  private final MethodOfImages images;
  private final LagMoments moments;
  private final Map<Long, PanelOverlap> overlaps = new HashMap<>();

  /** Blocks of unequal panels, by their lag and widths. */
  private final Map<List<Long>, double[]> alike = new HashMap<>();

  private final int count;
  private final int terms;
  private final boolean uniform;
  private final double snap;
  private final double[] @Nullable [] known;

  private LagIntegral(LegendrePanels panels, List<LagTerm> profile, MethodOfImages images) {
    this.panels = panels;
    this.images = images;
    count = panels.list.size();
    terms = panels.terms;
    double even = panels.axis.length() / count;
    uniform =
        panels.list.stream()
            .allMatch(p -> Math.abs(p.width() - even) <= 2 * panels.axis.roundOff());
    snap = uniform ? 1e-9 * even : 1e-12 * even + 4 * panels.axis.roundOff();
    moments = new LagMoments(profile, images, 2 * terms, snap);
    known = new double[4 * count][];
  }

  /** Integrates the sum of the terms and of their images. */
  public static Integral of(LegendrePanels panels, List<LagTerm> profile, MethodOfImages images) {
    LagIntegral integral = new LagIntegral(panels, profile, images);
    DMatrixRMaj value = panels.reduceBoth(integral::strip);
    return new Integral(value, integral.moments.error());
  }

  private double[] strip(int target) {
    double[] strip = new double[terms * panels.polynomials()];
    for (int source = 0; source < count; source++) {
      for (int side = 0; side < (images.mirror() == 0 ? 1 : 2); side++) {
        double[] block = block(target, source, side == 1);
        for (int b = 0; block.length > 0 && b < terms; b++) {
          // Mirroring a panel turns Pᵦ(t) into Pᵦ(−t).
          int sign = side == 0 ? 1 : images.mirror() * (b % 2 == 0 ? 1 : -1);
          for (int a = 0; a < terms; a++) {
            strip[(a * count + source) * terms + b] += sign * block[a * terms + b];
          }
        }
      }
    }
    return strip;
  }

  private double[] block(int target, int source, boolean mirrored) {
    if (!uniform) {
      LegendrePanel x = panels.list.get(target);
      LegendrePanel s = panels.list.get(source);
      double ratio = Math.abs(x.width() - s.width()) <= 4 * snap ? 1 : s.width() / x.width();
      double lag = centre(x) + (mirrored ? centre(s) : -centre(s));
      return alike.computeIfAbsent(
          List.of(
              Math.round(lag / snap), Math.round(x.width() / snap), Math.round(s.width() / snap)),
          key -> integrate(lag, 0.5 * x.width(), ratio));
    }
    int distance = mirrored ? target + source + 1 : target - source;
    int key = distance + (mirrored ? 2 * count : count);
    double[] block = known[key];
    if (block == null) {
      double width = panels.axis.length() / count;
      block = integrate(distance * width, 0.5 * width, 1);
      known[key] = block;
    }
    return block;
  }

  private double centre(LegendrePanel panel) {
    return panel.lower() - panels.axis.lower() + 0.5 * panel.width();
  }

  /** Returns the block for panels whose centres are a lag apart, or no numbers if it is zero. */
  private double[] integrate(double lag, double halfWidth, double ratio) {
    // Ratios that differ by round-off share an overlap.
    PanelOverlap overlap =
        overlaps.computeIfAbsent(
            Math.round(1e13 * Math.log(ratio)), key -> PanelOverlap.of(terms, ratio));
    double[] block = new double[0];
    for (int stretch = 0; stretch + 1 < overlap.edges.length; stretch++) {
      double from = halfWidth * overlap.edges[stretch];
      double to = halfWidth * overlap.edges[stretch + 1];
      double[] sums = moments.on(lag, from, to);
      if (sums.length > 0) {
        block = Arrays.copyOf(block, terms * terms);
        Dense.multiplyAdd(
            halfWidth,
            MatrixView.of(sums, 0, 1, sums.length),
            MatrixView.of(overlap.series(stretch)),
            MatrixView.of(block, 0, 1, block.length));
      }
    }
    return block;
  }
}
