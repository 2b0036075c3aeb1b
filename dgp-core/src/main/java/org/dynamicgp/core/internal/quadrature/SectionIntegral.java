package org.dynamicgp.core.internal.quadrature;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.dynamicgp.core.internal.Finite;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** ∫ K(x, s) U(s) ds on one axis for several x, where K may have a kink or a peak at s = x. */
public final class SectionIntegral {
  /** The moments of this many places are turned into integrals by one product. */
  private static final int BATCH = 64;

  private SectionIntegral() {}

  /**
   * Returns a column for each x.
   *
   * @param reach the distance from x beyond which the kernel is negligible
   * @param detail the width of its narrowest peak away from x
   */
  public static Integral of(
      LegendrePanels panels,
      DoubleBinaryOperator kernel,
      double[] places,
      double reach,
      double detail) {
    int peaks = (int) Math.min(1e6, panels.axis.length() / detail);
    LegendreMoments moments = new LegendreMoments(panels.terms, 1, 1e-11, 2000 + 8 * peaks);
    List<PanelPiece> whole = panels.pieces(1);
    DMatrixRMaj columns = new DMatrixRMaj(panels.size, places.length);
    DMatrixRMaj batch = new DMatrixRMaj(panels.polynomials(), Math.min(BATCH, places.length));
    for (int j = 0; j < places.length; j++) {
      double x = places[j];
      List<PanelPiece> pieces = new ArrayList<>();
      for (PanelPiece piece : whole) {
        piece.cover(x - reach, x, detail, pieces);
        piece.cover(x, x + reach, detail, pieces);
      }
      double[] sums = new double[panels.polynomials()];
      moments.add(
          (s, out, at) -> out[at] = Finite.require(kernel.applyAsDouble(x, s), x),
          pieces,
          panels.axis.roundOff(),
          sums);
      int column = j % BATCH;
      for (int a = 0; a < sums.length; a++) {
        batch.unsafe_set(a, column, sums[a]);
      }
      if (column == BATCH - 1 || j == places.length - 1) {
        DMatrixRMaj reduced = panels.reduce(batch.data, batch.numCols);
        CommonOps_DDRM.extract(reduced, 0, panels.size, 0, column + 1, columns, 0, j - column);
      }
    }
    return new Integral(columns, moments.error());
  }
}
