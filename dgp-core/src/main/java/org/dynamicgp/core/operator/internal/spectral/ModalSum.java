package org.dynamicgp.core.operator.internal.spectral;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.quadrature.GramMatrix;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Symbol;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A symbol's action on a tensor-product basis, as a sum over waves: A = S∞ ⊗ I + R (S − S∞) C,
 * where C takes coefficients to waves, R takes them back, and the constant S∞ stands for the waves
 * that are left out.
 */
public final class ModalSum {
  /** Columns are taken in strips of about this many numbers, to bound the memory. */
  private static final int STRIP = 1 << 20;

  public final SymbolTable table;
  private final DMatrixRMaj tail;
  private final int size;
  private final List<DMatrixRMaj> analysis = new ArrayList<>();
  private final List<DMatrixRMaj> synthesis = new ArrayList<>();

  private ModalSum(
      Symbol symbol, Projector projector, List<BoundaryModes> modes, DMatrixRMaj tail) {
    this.tail = tail;
    table = new SymbolTable(symbol, modes, tail);
    size = projector.basis().size();
    for (int a = 0; a < modes.size(); a++) {
      Projector axis = projector.axes().get(a);
      analysis.add(modes.get(a).analysis(ProjectorInternals.of(axis).panels()));
      synthesis.add(BoundaryModes.synthesis(axis, analysis.get(a)));
    }
  }

  /** Returns the sum that tends to the L2 projection as waves are added. */
  public static ModalSum of(
      Symbol symbol, Projector projector, List<BoundaryModes> modes, DMatrixRMaj tail) {
    return new ModalSum(symbol, projector, modes, tail);
  }

  /**
   * Returns the sum over waves that the basis resolves. R gives the smallest field that has the
   * given waves, so C R = I and Aⁿ = R Sⁿ C: no number of steps adds growth or damping.
   */
  public static ModalSum resolved(
      Symbol symbol, int components, Projector projector, List<BoundaryModes> modes) {
    ModalSum sum = new ModalSum(symbol, projector, modes, new DMatrixRMaj(components, components));
    for (int a = 0; a < modes.size(); a++) {
      DMatrixRMaj back = sum.synthesis.get(a);
      GramMatrix held = new GramMatrix(Dense.multiply(sum.analysis.get(a), back));
      DMatrixRMaj solved = held.solve(CommonOps_DDRM.transpose(back, null));
      sum.synthesis.set(a, CommonOps_DDRM.transpose(solved, null));
    }
    return sum;
  }

  /** Returns A X. */
  public DMatrixRMaj apply(DMatrixRMaj x) {
    int components = tail.numRows;
    DMatrixRMaj y = new DMatrixRMaj(x.numRows, x.numCols);
    int strip = Math.max(1, STRIP / (components * table.size()));
    for (int from = 0; from < x.numCols; from += strip) {
      int to = Math.min(x.numCols, from + strip);
      DMatrixRMaj waves = each(analysis, CommonOps_DDRM.extract(x, 0, x.numRows, from, to));
      CommonOps_DDRM.insert(each(synthesis, table.apply(waves)), y, 0, from);
    }
    int run = size * x.numCols;
    Dense.multiplyAdd(
        1,
        MatrixView.of(tail),
        MatrixView.of(x.data, 0, components, run),
        MatrixView.of(y.data, 0, components, run));
    return y;
  }

  private DMatrixRMaj each(List<DMatrixRMaj> factors, DMatrixRMaj x) {
    List<DMatrixRMaj> all = new ArrayList<>(factors);
    if (tail.numRows > 1) {
      all.add(0, CommonOps_DDRM.identity(tail.numRows));
    }
    return Matrices.kroneckerTimes(all, x);
  }

  /** Returns how far two sums differ on an irregular field, relative to the symbol's entries. */
  public double distance(ModalSum other, double[] peak) {
    int components = tail.numRows;
    DMatrixRMaj probe =
        Matrices.build(
            components * size,
            components,
            (row, j) -> row / size == j ? Math.cos((double) (row % size) * (row % size)) : 0);
    DMatrixRMaj change = CommonOps_DDRM.subtract(apply(probe), other.apply(probe), null);
    double worst = 0;
    for (int row = 0; row < change.numRows; row++) {
      for (int j = 0; j < components; j++) {
        double scale = peak[row / size * components + j];
        worst = scale == 0 ? worst : Math.max(worst, Math.abs(change.get(row, j)) / scale);
      }
    }
    return worst;
  }
}
