package org.dynamicgp.experiments.paper;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.analysis.budget.OperatorSpectrum;
import org.dynamicgp.analysis.steady.Stability;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.experiments.report.BudgetPanels;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/**
 * The paper's proposition on Galerkin convergence: the eigenvalues of A_M tend to the operator's.
 */
final class EigenvalueConvergence implements Experiment {
  private static final int COUNT = 6;
  private static final List<Integer> SIZES = List.of(7, 9, 11, 15, 21, 31, 45, 67, 101);

  /** Differences below this are those of the quadrature. */
  private static final double RESOLVED = 1e-12;

  @Override
  public String name() {
    return "eigenvalues";
  }

  @Override
  public Outcome run(Settings settings) {
    double[] exact =
        OperatorSpectrum.of(SteadyExample.MODEL, COUNT).moduli().stream()
            .mapToDouble(OptionalDouble::orElseThrow)
            .toArray();
    double[] x = SteadyExample.axis(SIZES);
    Panel values =
        new Panel(
                "The six largest, on the Fourier basis",
                BudgetPanels.SIZE,
                "eigenvalue of the transition",
                ExperimentPanels.WIDTH,
                ExperimentPanels.HEIGHT + 40)
            .logarithmicAcross();
    Panel errors =
        SteadyExample.againstSize(
            "Their largest error, on each basis", "distance from the operator's eigenvalue");
    ResultTable data = new ResultTable("basis", "size", "rank", "modulus", "operator_modulus");
    ResultTable measured = new ResultTable("Largest error", "M = 9", "M = 31", "M = 101");
    for (BasisType family : BasisType.values()) {
      List<double[]> moduli =
          SIZES.stream().map(size -> moduli(family.on(SteadyExample.DOMAIN, size))).toList();
      double[] error = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        for (int k = 0; k < COUNT; k++) {
          data.add(family, SIZES.get(i), k + 1, moduli.get(i)[k], exact[k]);
          error[i] = Math.max(error[i], Math.max(RESOLVED, Math.abs(moduli.get(i)[k] - exact[k])));
        }
      }
      errors.line(family.toString(), x, error, SteadyExample.colour(family));
      measured.add(
          Stream.concat(
                  Stream.of(family),
                  Stream.of(9, 31, 101).map(size -> Text.number(error[SIZES.indexOf(size)], 2)))
              .toArray());
      if (family == BasisType.FOURIER) {
        draw(values, x, moduli, exact);
      }
    }
    Account account =
        new Account(
            "Eigenvalues of the projected transition",
            "The six largest eigenvalues of A_{M} for the heat example, and those of the operator,"
                + " which come from a fine grid of polynomials. On the right the Fourier and sine"
                + " curves coincide.",
            "On a complete basis the eigenvalues of A_{M} converge to those of the operator, so"
                + " stable dynamics have a stable projection once M is large enough.",
            "The operator's spectral radius is "
                + SteadyExample.number(exact[0])
                + ". The table gives the largest error among the six eigenvalues. The open boundary"
                + " leaves the eigenfunctions neither zero, flat nor periodic at the ends, so the"
                + " three bases of waves converge only as a power of M. The rbf basis levels off:"
                + " its Gaussians narrow with their spacing, and their sums keep a small ripple.",
            measured,
            SteadyExample.chosen());
    return new Outcome(new Figure(List.of(List.of(values, errors))), Map.of("", data), account);
  }

  private static void draw(Panel panel, double[] x, List<double[]> moduli, double[] exact) {
    for (int rank = 0; rank < COUNT; rank++) {
      int k = rank;
      panel.line(
          "",
          x,
          moduli.stream().mapToDouble(all -> all[k]).toArray(),
          SteadyExample.colour(BasisType.FOURIER));
      panel.dashes("operator", x, Arrays.stream(x).map(size -> exact[k]).toArray(), Color.GRAY);
    }
  }

  private static double[] moduli(Basis basis) {
    return Stability.of(new Projection(SteadyExample.MODEL, basis).transition().toMatrix())
        .moduli();
  }
}
