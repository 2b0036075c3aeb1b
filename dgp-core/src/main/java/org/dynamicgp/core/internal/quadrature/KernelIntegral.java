package org.dynamicgp.core.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.dynamicgp.core.internal.Finite;
import org.ejml.data.DMatrixRMaj;

/** ∫∫ U(x) K(x, s) U(s)ᵀ for any kernel on one axis: adaptive in s inside adaptive in x. */
public final class KernelIntegral {
  private static final double TOLERANCE = 1e-9;

  private final Panels panels;
  private final DoubleBinaryOperator kernel;
  private final Band band;
  private final Moments inner;
  private final Moments outer;
  private final List<Piece> sources;
  private final List<Piece> targets;
  private final double[] row;

  private KernelIntegral(Panels panels, DoubleBinaryOperator kernel, Band band) {
    this.panels = panels;
    this.kernel = kernel;
    this.band = band;
    inner = new Moments(panels.terms, 1, 0.1 * TOLERANCE, 600);
    outer =
        new Moments(panels.terms, panels.polynomials(), TOLERANCE, 100 + 1000 / panels.list.size());
    sources = panels.pieces(8);
    targets = panels.pieces(16);
    row = new double[panels.polynomials()];
  }

  /** Integrates a kernel whose narrow features lie in a band. */
  public static Integral of(Panels panels, DoubleBinaryOperator kernel, Band band) {
    KernelIntegral integral = new KernelIntegral(panels, kernel, band);
    DMatrixRMaj value = panels.reduceBoth(integral::strip);
    return new Integral(value, integral.inner.error() + integral.outer.error());
  }

  private double[] strip(int panel) {
    List<Piece> pieces =
        targets.stream()
            .filter(piece -> piece.panel() == panel)
            .map(piece -> new Piece(0, piece.lower(), piece.upper(), piece.from(), piece.to()))
            .toList();
    double[] strip = new double[panels.terms * panels.polynomials()];
    outer.add(this::integrateRow, pieces, panels.axis.roundOff(), strip);
    return strip;
  }

  private void integrateRow(double x, double[] out, int offset) {
    Arrays.fill(row, 0);
    Samples.Integrand along =
        (s, values, at) -> {
          values[at] = kernel.applyAsDouble(x, s);
          if (!Double.isFinite(values[at])) {
            Finite.require(values[at], new double[] {x}, new double[] {s});
          }
        };
    inner.add(along, cut(band.cuts(x)), panels.axis.roundOff(), row);
    System.arraycopy(row, 0, out, offset, row.length);
  }

  private List<Piece> cut(double[] cuts) {
    List<Piece> pieces = new ArrayList<>(sources.size() + cuts.length);
    double least = 4 * panels.axis.roundOff();
    int next = 0;
    for (Piece source : sources) {
      Piece rest = source;
      for (; next < cuts.length && cuts[next] < rest.to() - least; next++) {
        if (cuts[next] > rest.from() + least) {
          pieces.add(rest.part(rest.from(), cuts[next]));
          rest = rest.part(cuts[next], rest.to());
        }
      }
      pieces.add(rest);
    }
    return pieces;
  }
}
