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

  private final LegendrePanels panels;
  private final DoubleBinaryOperator kernel;
  private final LagBand band;
  private final LegendreMoments inner;
  private final LegendreMoments outer;
  private final List<PanelPiece> sources;
  private final List<PanelPiece> targets;
  private final double[] row;

  private KernelIntegral(LegendrePanels panels, DoubleBinaryOperator kernel, LagBand band) {
    this.panels = panels;
    this.kernel = kernel;
    this.band = band;
    inner = new LegendreMoments(panels.terms, 1, 0.1 * TOLERANCE, 600);
    outer =
        new LegendreMoments(
            panels.terms, panels.polynomials(), TOLERANCE, 100 + 1000 / panels.list.size());
    sources = panels.pieces(8);
    targets = panels.pieces(16);
    row = new double[panels.polynomials()];
  }

  /** Integrates a kernel whose narrow features lie in a band. */
  public static Integral of(LegendrePanels panels, DoubleBinaryOperator kernel, LagBand band) {
    KernelIntegral integral = new KernelIntegral(panels, kernel, band);
    DMatrixRMaj value = panels.reduceBoth(integral::strip);
    return new Integral(value, integral.inner.error() + integral.outer.error());
  }

  private double[] strip(int panel) {
    List<PanelPiece> pieces =
        targets.stream()
            .filter(piece -> piece.panel() == panel)
            .map(piece -> new PanelPiece(0, piece.lower(), piece.upper(), piece.from(), piece.to()))
            .toList();
    double[] strip = new double[panels.terms * panels.polynomials()];
    outer.add(this::integrateRow, pieces, panels.axis.roundOff(), strip);
    return strip;
  }

  private void integrateRow(double x, double[] out, int offset) {
    Arrays.fill(row, 0);
    LobattoSamples.Integrand along =
        (s, values, at) -> {
          values[at] = kernel.applyAsDouble(x, s);
          if (!Double.isFinite(values[at])) {
            Finite.require(values[at], new double[] {x}, new double[] {s});
          }
        };
    inner.add(along, cut(band.cuts(x)), panels.axis.roundOff(), row);
    System.arraycopy(row, 0, out, offset, row.length);
  }

  private List<PanelPiece> cut(double[] cuts) {
    List<PanelPiece> pieces = new ArrayList<>(sources.size() + cuts.length);
    double least = 4 * panels.axis.roundOff();
    int next = 0;
    for (PanelPiece source : sources) {
      PanelPiece rest = source;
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
