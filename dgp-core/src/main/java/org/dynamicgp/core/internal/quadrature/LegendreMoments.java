package org.dynamicgp.core.internal.quadrature;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;

/**
 * Adaptive integrals ∫ f(x) Pₐ(x) dx of a vector-valued f against the Legendre polynomials of each
 * panel. A piece is split until a polynomial fits f there, or its error is negligible. One object
 * serves a series of related integrals, and judges each against the largest of them.
 */
final class LegendreMoments {
  private static final int LEAST_BUDGET = 16;

  private final int terms;
  private final int width;
  private final double tolerance;

  private final LobattoSamples samples;
  private final double[] wholePanel;
  private final double[] partOfPanel;

  private int budget;
  private double scale;
  private double totalMass;
  private double totalError;

  /**
   * Prepares for integrals against the first few polynomials.
   *
   * @param terms the number of polynomials
   * @param width the number of components of f
   * @param tolerance the relative error of interpolation that ends the splitting
   * @param budget the number of pieces that splitting may add to one integral
   */
  LegendreMoments(int terms, int width, double tolerance, int budget) {
    this.terms = terms;
    this.width = width;
    this.tolerance = tolerance;
    this.budget = budget;
    samples = new LobattoSamples(nodes(terms), width);
    partOfPanel = new double[nodes(terms) * terms];
    wholePanel = polynomials(new PanelPiece(0, -1, 1, -1, 1)).clone();
  }

  /** Returns the size of the rule: even, so that a midpoint such as 0 is never evaluated. */
  static int nodes(int terms) {
    return (terms + 9) / 2 * 2;
  }

  /**
   * Adds the moments to out, which has a row for each panel and term and a column for each
   * component.
   *
   * @param roundOff the uncertainty of a coordinate; nothing finer can be resolved
   */
  void add(LobattoSamples.Integrand f, List<PanelPiece> pieces, double roundOff, double[] out) {
    double mass = 0;
    int spare = budget;
    // Level by level, so that a spent budget leaves the error evenly spread.
    for (List<PanelPiece> level = pieces; !level.isEmpty(); ) {
      List<PanelPiece> next = new ArrayList<>();
      for (PanelPiece piece : level) {
        samples.take(f, piece, roundOff);
        double tail = samples.tail;
        // Even an unresolved peak has some width, and a nearly resolved piece has its mass.
        scale =
            Math.max(
                scale,
                tail < 0.01 * samples.peak
                    ? samples.level * piece.width()
                    : samples.peak * roundOff);
        boolean fits = tail <= tolerance * samples.peak;
        boolean negligible = tail * piece.width() <= tolerance * scale;
        boolean noise = tail * piece.width() <= 2 * roundOff * samples.variation;
        if (fits || negligible || noise || piece.width() <= 16 * roundOff || spare <= 0) {
          accumulate(piece, out);
          mass += samples.level * piece.width();
          scale = Math.max(scale, mass);
          // Where the coefficients fall fast, the rule is far more accurate than the interpolant.
          boolean rough = tail > 1e-4 * samples.variation;
          totalError += !fits && (rough || spare <= 0) ? tail * piece.width() : 0;
        } else {
          double cut = cut(f, piece, roundOff);
          next.add(piece.part(piece.from(), cut));
          next.add(piece.part(cut, piece.to()));
          spare -= 2;
        }
      }
      level = next;
    }
    totalMass += mass;
    if (spare <= 0) {
      // A function that is noise throughout would spend the budget of every integral in the series.
      budget = Math.max(LEAST_BUDGET, budget * 9 / 10);
    }
  }

  /** Returns the estimated relative error of all integrals so far. */
  double error() {
    return totalError == 0 ? 0 : totalError / totalMass;
  }

  private double cut(LobattoSamples.Integrand f, PanelPiece piece, double roundOff) {
    double middle = piece.at(0);
    double jump = samples.jump(f, roundOff).orElse(middle);
    return Math.min(jump - piece.from(), piece.to() - jump) > 4 * roundOff ? jump : middle;
  }

  private void accumulate(PanelPiece piece, double[] out) {
    if (samples.peak == 0) {
      return;
    }
    double[] p = piece.isWholePanel() ? wholePanel : polynomials(piece);
    int first = piece.panel() * terms * width;
    for (int j = 0; j < samples.rule.nodes.length; j++) {
      double weight = 0.5 * piece.width() * samples.rule.weights[j];
      if (width == 1) {
        Dense.axpy(weight * samples.values[j], p, j * terms, out, first, terms);
        continue;
      }
      for (int a = 0; a < terms; a++) {
        Dense.axpy(
            weight * p[j * terms + a], samples.values, j * width, out, first + a * width, width);
      }
    }
  }

  private double[] polynomials(PanelPiece piece) {
    for (int j = 0; j < samples.rule.nodes.length; j++) {
      Legendre.values(piece.onPanel(samples.rule.nodes[j]), terms, partOfPanel, j * terms);
    }
    return partOfPanel;
  }
}
