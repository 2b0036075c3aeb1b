package org.dynamicgp.experiments.paper;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.dynamicgp.analysis.budget.ErrorMoments;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/** The paper's proposition on convergence: how fast ‖Ω‖ falls with the size of each basis. */
final class LeakageRate implements Experiment {
  private static final List<Integer> SIZES = List.of(7, 11, 15, 21, 31, 45, 67);

  /** The rate is fitted from this size on. */
  private static final int FITTED_FROM = 21;

  @Override
  public String name() {
    return "leakage-rate";
  }

  @Override
  public Outcome run(Settings settings) {
    SteadyAnalysis analysis = SteadyExample.analysis();
    double[] x = SteadyExample.axis(SIZES);
    Panel whole = SteadyExample.againstSize("Leakage and aliasing", "spectral norm of Ω");
    Panel part = SteadyExample.againstSize("Leakage alone", "spectral norm of its covariance");
    ResultTable data =
        new ResultTable("basis", "size", "omega_norm", "leakage_norm", "aliasing_norm");
    ResultTable measured =
        new ResultTable(
            "Basis",
            "‖Ω‖ at M = " + SIZES.get(SIZES.size() - 1),
            "Rate of ‖Ω‖",
            "Rate of the leakage alone");
    for (BasisType family : BasisType.values()) {
      double[] omega = new double[x.length];
      double[] leakage = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        ErrorMoments moments =
            analysis
                .budget(family.on(SteadyExample.DOMAIN, SIZES.get(i)))
                .overconfidence()
                .orElseThrow()
                .moments();
        omega[i] = moments.norm(moments.omega());
        leakage[i] = moments.norm(moments.leakage());
        data.add(family, SIZES.get(i), omega[i], leakage[i], moments.norm(moments.aliasing()));
      }
      whole.line(family.toString(), x, omega, SteadyExample.colour(family));
      part.line(family.toString(), x, leakage, SteadyExample.colour(family));
      measured.add(family, Text.number(omega[x.length - 1], 2), rate(x, omega), rate(x, leakage));
    }
    Panel.shareVerticalRange(List.of(whole, part));
    Account account =
        new Account(
            "How fast the unmodelled terms fall",
            "Ω is the steady covariance of what drives the error unknown to the filter: leakage"
                + " through the dynamics, and aliasing through the sensors. Norms are in"
                + " orthonormal coordinates.",
            "On a complete basis Ω tends to zero as M grows. The paper gives no rate.",
            "The table gives the rate r of a least-squares fit of M^{−r}, from M = "
                + FITTED_FROM
                + " on. The curves are uneven because aliasing depends on where the sensors stand"
                + " relative to the basis functions. On the rbf basis the leakage levels off,"
                + " because sums of its Gaussians keep a small ripple at every size.",
            measured,
            SteadyExample.chosen());
    return new Outcome(new Figure(List.of(List.of(whole, part))), Map.of("", data), account);
  }

  private static String rate(double[] sizes, double[] norms) {
    SimpleRegression line = new SimpleRegression();
    for (int i = SIZES.indexOf(FITTED_FROM); i < sizes.length; i++) {
      line.addData(Math.log(sizes[i]), Math.log(norms[i]));
    }
    return String.format(Locale.ROOT, "%.1f", -line.getSlope());
  }
}
