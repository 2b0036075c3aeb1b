package org.dynamicgp.core.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.space.Axis;
import org.ejml.data.DMatrixRMaj;

/** A basis on one axis, written as piecewise Legendre series. */
public final class LegendrePanels {
  private static final int MOST_TERMS = 24;
  private static final int CHECK_TERMS = 4;
  private static final double TOLERANCE = 1e-11;

  final Axis axis;
  final int size;
  final List<LegendrePanel> list;

  /** The number of polynomials on each panel. */
  final int terms;

  private final double error;

  private LegendrePanels(AxisBasis basis, List<LegendrePanel> list, int terms, double error) {
    this.axis = basis.axis();
    this.size = basis.size();
    this.list = list;
    this.terms = terms;
    this.error = error;
  }

  /** Cuts the axis at the breakpoints, and further until the series converge. */
  public static LegendrePanels of(AxisBasis basis) {
    if (basis instanceof LegendreElements elements) {
      return new LegendrePanels(basis, elements.panels(), elements.terms(), 0);
    }
    double[] edges = edges(basis);
    BasisType type = basis.type().orElse(null);
    if (type == BasisType.BINS || type == BasisType.HAT) {
      int terms = type == BasisType.BINS ? 1 : 2;
      return new LegendrePanels(basis, fit(basis, edges, 1, terms), terms, 0);
    }
    for (int parts = 1 + (basis.size() - 1) / (4 * (edges.length - 1)); ; parts *= 2) {
      List<LegendrePanel> list = fit(basis, edges, parts, MOST_TERMS + CHECK_TERMS);
      double[] weights = relativeWeights(list, basis.size());
      double narrowest = list.stream().mapToDouble(LegendrePanel::width).min().orElseThrow();
      double negligible = Math.max(TOLERANCE, 8 * basis.axis().roundOff() / narrowest);
      int terms = weights.length;
      while (terms > 1 && weights[terms - 1] <= negligible) {
        terms--;
      }
      if (terms <= MOST_TERMS) {
        return new LegendrePanels(basis, list, terms, 0);
      }
      if (list.size() >= Math.max(128, 4 * basis.size())) {
        // A feature that resists splitting is local, and spoils one panel among many.
        return new LegendrePanels(basis, list, MOST_TERMS, weights[terms - 1] / list.size());
      }
    }
  }

  private static double[] edges(AxisBasis basis) {
    Axis axis = basis.axis();
    DoubleStream inner =
        Arrays.stream(basis.breakpoints())
            .filter(x -> x > axis.lower() + axis.roundOff() && x < axis.upper() - axis.roundOff());
    return DoubleStream.concat(inner, DoubleStream.of(axis.lower(), axis.upper()))
        .map(x -> x + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  private static List<LegendrePanel> fit(AxisBasis basis, double[] edges, int parts, int nodes) {
    List<PanelPiece> pieces = new ArrayList<>();
    for (int i = 1; i < edges.length; i++) {
      new PanelPiece(0, edges[i - 1], edges[i], edges[i - 1], edges[i]).split(parts, pieces);
    }
    return pieces.stream()
        .map(piece -> LegendrePanel.fit(basis, piece.from(), piece.to(), nodes))
        .toList();
  }

  /** Returns for each degree its largest coefficient, relative to the size of its function. */
  private static double[] relativeWeights(List<LegendrePanel> list, int size) {
    double[][] largest = new double[size][MOST_TERMS + CHECK_TERMS];
    double[] weights = new double[MOST_TERMS + CHECK_TERMS];
    for (LegendrePanel panel : list) {
      for (int i = 0; i < panel.count(); i++) {
        double[] function = largest[panel.first() + i];
        for (int a = 0; a < weights.length; a++) {
          function[a] = Math.max(function[a], Math.abs(panel.coefficients().get(a, i)));
        }
      }
    }
    for (double[] function : largest) {
      double peak = Arrays.stream(function).max().orElseThrow();
      for (int a = 0; peak > 0 && a < weights.length; a++) {
        weights[a] = Math.max(weights[a], function[a] / peak);
      }
    }
    return weights;
  }

  /** Returns ∫ U Uᵀ. */
  public Integral gram() {
    DMatrixRMaj gram = new DMatrixRMaj(size, size);
    for (LegendrePanel panel : list) {
      DMatrixRMaj weighted =
          Matrices.build(
              terms,
              panel.count(),
              (a, i) -> panel.coefficients().get(a, i) * panel.width() / (2 * a + 1));
      MatrixView target =
          MatrixView.of(gram).slice(panel.first(), panel.first(), panel.count(), panel.count());
      Dense.multiplyAdd(1, panel.leading(terms).transpose(), MatrixView.of(weighted), target);
    }
    Matrices.mirrorLower(gram);
    return new Integral(gram, error);
  }

  /**
   * Returns a mesh that holds the basis, and integrates products of two functions and r² exactly.
   */
  public NodalMesh exactMesh() {
    return new NodalMesh(
        DoubleStream.concat(
                list.stream().mapToDouble(LegendrePanel::lower), DoubleStream.of(axis.upper()))
            .toArray(),
        terms + 1);
  }

  /** Returns the number of polynomials on all panels together. */
  int polynomials() {
    return list.size() * terms;
  }

  /** Returns the panels, split so that no piece is longer than a fraction of the axis. */
  List<PanelPiece> pieces(int atLeast) {
    List<PanelPiece> pieces = new ArrayList<>();
    for (int p = 0; p < list.size(); p++) {
      LegendrePanel panel = list.get(p);
      int parts = (int) Math.max(1, Math.ceil(atLeast * panel.width() / axis.length() - 1e-6));
      new PanelPiece(p, panel.lower(), panel.upper(), panel.lower(), panel.upper())
          .split(parts, pieces);
    }
    return pieces;
  }

  /** Turns integrals against the polynomials (one row each) into integrals against the basis. */
  DMatrixRMaj reduce(double[] moments, int width) {
    DMatrixRMaj out = new DMatrixRMaj(size, width);
    for (int p = 0; p < list.size(); p++) {
      addPanel(p, MatrixView.of(moments, p * terms * width, terms, width), out);
    }
    return out;
  }

  /**
   * Turns a kernel's double integrals against the polynomials into those against the basis.
   *
   * @param rows for each panel of x, a row for each of its terms and a column for every polynomial
   *     of s
   */
  DMatrixRMaj reduceBoth(IntFunction<double[]> rows) {
    DMatrixRMaj out = new DMatrixRMaj(size, size);
    DMatrixRMaj half = new DMatrixRMaj(terms, size);
    for (int p = 0; p < list.size(); p++) {
      MatrixView strip = MatrixView.of(rows.apply(p), 0, terms, polynomials());
      double negligible =
          4 * Math.ulp(Arrays.stream(strip.data).map(Math::abs).max().orElseThrow());
      half.zero();
      for (int source = 0; source < list.size(); source++) {
        LegendrePanel panel = list.get(source);
        int used = termsAbove(negligible, strip.slice(0, source * terms, terms, terms));
        if (used > 0) {
          MatrixView target = MatrixView.of(half).slice(0, panel.first(), used, panel.count());
          Dense.multiplyAdd(
              1, strip.slice(0, source * terms, used, used), panel.leading(used), target);
        }
      }
      addPanel(p, MatrixView.of(half), out);
    }
    return out;
  }

  private void addPanel(int p, MatrixView moments, DMatrixRMaj out) {
    LegendrePanel panel = list.get(p);
    MatrixView target = MatrixView.of(out).slice(panel.first(), 0, panel.count(), out.numCols);
    Dense.multiplyAdd(1, panel.leading(terms).transpose(), moments, target);
  }

  /** A distant panel needs no terms, and one that is small beside the kernel needs few. */
  private static int termsAbove(double negligible, MatrixView block) {
    int used = 0;
    for (int i = 0; i < block.rows; i++) {
      for (int j = 0; j < block.columns; j++) {
        if (!(Math.abs(block.get(i, j)) <= negligible)) {
          used = Math.max(used, Math.max(i, j) + 1);
        }
      }
    }
    return used;
  }
}
