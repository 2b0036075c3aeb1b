package org.dynamicgp.core.internal.quadrature;

import java.util.List;
import org.dynamicgp.core.InputException;

/**
 * A part [from, to] of a numbered panel [lower, upper]. The panel sets the Legendre polynomials,
 * and the part is what one application of a rule covers.
 */
record PanelPiece(int panel, double lower, double upper, double from, double to) {
  /** A rule of ten nodes sees every peak on a part that is this many times as wide. */
  private static final int PEAK_WIDTHS = 8;

  private static final int MOST_PARTS = 100_000;

  double width() {
    return to - from;
  }

  /** Returns the coordinate of t in [−1, 1] on the part. */
  double at(double t) {
    return from + 0.5 * (t + 1) * width();
  }

  /** Returns t in [−1, 1] on the part as a place in [−1, 1] on the panel. */
  double onPanel(double t) {
    return (2 * (from - lower) + (t + 1) * width()) / (upper - lower) - 1;
  }

  boolean isWholePanel() {
    return from == lower && to == upper;
  }

  PanelPiece part(double start, double end) {
    return new PanelPiece(panel, lower, upper, start, end);
  }

  /** Adds what lies between two coordinates to a list, in parts that see peaks of some width. */
  void cover(double start, double end, double detail, List<PanelPiece> into) {
    PanelPiece common = part(Math.max(from, start), Math.min(to, end));
    if (common.width() > 0) {
      double parts = Math.max(1, Math.ceil(common.width() / (PEAK_WIDTHS * detail)));
      if (parts > MOST_PARTS) {
        throw new InputException("it has too many narrow peaks to integrate");
      }
      common.split((int) parts, into);
    }
  }

  /** Adds this many equal parts to a list. */
  void split(int parts, List<PanelPiece> into) {
    double start = from;
    for (int i = 1; i <= parts; i++) {
      double end = i == parts ? to : from + width() * i / parts;
      into.add(part(start, end));
      start = end;
    }
  }
}
