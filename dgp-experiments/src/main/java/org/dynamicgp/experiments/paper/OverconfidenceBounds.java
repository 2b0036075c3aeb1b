package org.dynamicgp.experiments.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.budget.Overconfidence;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.analysis.budget.SteadyBudget;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.ejml.data.DMatrixRMaj;

/**
 * The paper's proposition on overconfidence: the reported covariance, the true one, and the bounds.
 */
final class OverconfidenceBounds implements Experiment {
  private static final int PROFILE_SIZE = 9;

  @Override
  public String name() {
    return "overconfidence";
  }

  @Override
  public Outcome run(Settings settings) {
    SteadyAnalysis analysis = SteadyExample.analysis();
    List<Integer> sizes = SteadyExample.SIZES;
    List<SteadyBudget> budgets =
        sizes.stream().map(SteadyExample::fourier).map(analysis::budget).toList();
    List<Overconfidence> gaps =
        budgets.stream().map(budget -> budget.overconfidence().orElseThrow()).toList();
    ResultTable data =
        new ResultTable(
            "size",
            "gap_norm",
            "gap_bound",
            "paper_gap_bound",
            "least_eigenvalue",
            "greatest_eigenvalue");
    ResultTable measured =
        new ResultTable("M", "‖P − Ψ‖", "‖F‖ ‖H‖", "‖F‖ / (1 − ‖Ā‖²)", "Least eigenvalue of P − Ψ");
    for (int i = 0; i < sizes.size(); i++) {
      Overconfidence gap = gaps.get(i);
      // The Fourier basis is orthonormal, so these are the eigenvalues of the covariance function.
      double[] spectrum = Eigenvalues.ofSymmetric(gap.moments().gap());
      OptionalDouble paper = gap.paperBound();
      data.add(
          sizes.get(i),
          gap.norm(),
          gap.bound(),
          paper.isPresent() ? paper.getAsDouble() : "",
          spectrum[0],
          spectrum[spectrum.length - 1]);
      if (SteadyExample.TABLED.contains(sizes.get(i))) {
        measured.add(
            sizes.get(i),
            SteadyExample.number(gap.norm()),
            SteadyExample.number(gap.bound()),
            paper.isPresent() ? SteadyExample.number(paper.getAsDouble()) : "does not apply",
            Text.number(spectrum[0], 2));
      }
    }
    Account account =
        new Account(
            "Reported against true covariance",
            "Left: the standard deviation of the error within the basis, in steady state. Right:"
                + " the norm of the gap between the two covariances, and its bounds. The paper's is"
                + " drawn where the norm of the closed loop is below 1.",
            "The filter's covariance Ψ underestimates the true one P, and ‖P − Ψ‖ is at most ‖F‖ /"
                + " (1 − ‖Ā‖²) when the closed loop Ā is stable.",
            "That bound needs ‖Ā‖ < 1, which stability does not give. With the corrected closed"
                + " loop it holds at "
                + gaps.stream().filter(gap -> gap.paperBound().isPresent()).count()
                + " of these "
                + sizes.size()
                + " sizes. The bound ‖F‖ ‖H‖, with H = Ā H Ā^{T} + I, needs only stability. A"
                + " negative eigenvalue of P − Ψ means that the filter overstates its error in some"
                + " direction.",
            measured,
            SteadyExample.chosen());
    return new Outcome(
        new Figure(
            List.of(
                List.of(profile(budgets.get(sizes.indexOf(PROFILE_SIZE))), bounds(sizes, gaps)))),
        Map.of("", data),
        account);
  }

  private static Panel profile(SteadyBudget budget) {
    double[] x = SteadyExample.DOMAIN.axis(0).grid(201);
    DMatrixRMaj rows =
        new Probe(
                SteadyExample.MODEL,
                SteadyExample.fourier(PROFILE_SIZE),
                Arrays.stream(x).mapToObj(Sensor::at).toList())
            .matrix();
    return new Panel(
            "The error within " + PROFILE_SIZE + " Fourier functions",
            "position x",
            "standard deviation",
            ExperimentPanels.WIDTH,
            ExperimentPanels.HEIGHT + 40)
        .line(
            "reported",
            x,
            sds(rows, budget.filter().state().orElseThrow().filtered()),
            Palette.series(0))
        .line(
            "true",
            x,
            sds(rows, budget.overconfidence().orElseThrow().moments().covariance()),
            Palette.series(1));
  }

  private static double[] sds(DMatrixRMaj rows, DMatrixRMaj covariance) {
    DMatrixRMaj atPoints = Algebra.sandwich(rows, covariance);
    return IntStream.range(0, rows.numRows)
        .mapToDouble(i -> Math.sqrt(atPoints.get(i, i)))
        .toArray();
  }

  private static Panel bounds(List<Integer> sizes, List<Overconfidence> gaps) {
    double[] x = SteadyExample.axis(sizes);
    int[] applies =
        IntStream.range(0, x.length).filter(i -> gaps.get(i).paperBound().isPresent()).toArray();
    return SteadyExample.againstSize("The gap and its bounds", "spectral norm")
        .line(
            "norm of the gap",
            x,
            gaps.stream().mapToDouble(Overconfidence::norm).toArray(),
            Palette.INK)
        .line(
            "bound",
            x,
            gaps.stream().mapToDouble(Overconfidence::bound).toArray(),
            Palette.series(2))
        .marks(
            "the paper's bound",
            Arrays.stream(applies).mapToDouble(i -> x[i]).toArray(),
            Arrays.stream(applies)
                .mapToDouble(i -> gaps.get(i).paperBound().orElseThrow())
                .toArray(),
            Palette.series(3));
  }
}
