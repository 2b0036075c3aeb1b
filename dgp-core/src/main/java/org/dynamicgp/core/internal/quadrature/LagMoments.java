package org.dynamicgp.core.internal.quadrature;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.algebra.Dense;

/** Integrals of a kernel of the lag, with its images, against Legendre polynomials on a stretch. */
final class LagMoments {
  private final List<LagTerm> profile;
  private final MethodOfImages images;
  private final int terms;
  private final double snap;
  private final LegendreMoments moments;

  /**
   * Prepares for the first few polynomials.
   *
   * @param snap the distance within which an impulse is on the end of a stretch
   */
  LagMoments(List<LagTerm> profile, MethodOfImages images, int terms, double snap) {
    this.profile = profile;
    this.images = images;
    this.terms = terms;
    this.snap = snap;
    moments = new LegendreMoments(terms, 1, 1e-12, 2000);
  }

  /** Returns the integrals from lag + from to lag + to, or no numbers if all are zero. */
  double[] on(double lag, double from, double to) {
    double[] sums = new double[terms];
    for (LagTerm term : profile) {
      images.visit(
          lag,
          Math.max(-from, to) + 2 * snap,
          term,
          image -> add(term, image - term.centre() + from, image - term.centre() + to, sums));
    }
    for (double sum : sums) {
      if (sum != 0) {
        return sums;
      }
    }
    return new double[0];
  }

  /** Returns the estimated relative error of all integrals so far. */
  double error() {
    return moments.error();
  }

  /** Adds a term's Legendre moments on a stretch, whose ends are measured from its centre. */
  private void add(LagTerm term, double lower, double upper, double[] sums) {
    if (term instanceof LagTerm.Density density) {
      LobattoSamples.Integrand shape =
          (r, out, at) -> out[at] = Finite.require(density.shape().applyAsDouble(r), r);
      // Each side of the centre by itself, since many kernels have a kink there.
      for (int side = -1; side <= 0; side++) {
        double from = Math.max(lower, side * density.reach());
        double to = Math.min(upper, (side + 1) * density.reach());
        if (from < to) {
          double roundOff = 4 * Math.ulp(Math.max(-from, to));
          List<PanelPiece> pieces = new ArrayList<>();
          new PanelPiece(0, lower, upper, lower, upper).cover(from, to, density.detail(), pieces);
          // One by one, so that each peak has a budget of its own.
          pieces.forEach(piece -> moments.add(shape, List.of(piece), roundOff, sums));
        }
      }
    } else if (term instanceof LagTerm.Impulse impulse && lower <= snap && upper >= -snap) {
      // On the border of two stretches each takes half, the limit of any symmetric smoothing.
      double weight = impulse.weight() * (lower < -snap && upper > snap ? 1 : 0.5);
      double t = -(lower + upper) / (upper - lower);
      if (impulse.derivative()) {
        Dense.axpy(
            -2 * weight / (upper - lower),
            Legendre.slopes(t, sums.length),
            0,
            sums,
            0,
            sums.length);
      } else {
        Dense.axpy(weight, Legendre.values(t, sums.length), 0, sums, 0, sums.length);
      }
    }
  }
}
