package org.dynamicgp.experiments.paper;

import java.util.List;
import java.util.Map;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.experiments.report.BudgetPanels;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/** The paper's modified Lyapunov equation as printed and as corrected, against simulation. */
final class PrintedAgainstCorrected implements Experiment {
  @Override
  public String name() {
    return "printed-equations";
  }

  @Override
  public Outcome run(Settings settings) {
    SteadyAnalysis analysis = SteadyExample.analysis();
    SteadySimulation simulation = new SteadySimulation(name(), settings);
    List<Integer> sizes = SteadyExample.SIZES;
    double[] printed = new double[sizes.size()];
    double[] corrected = new double[sizes.size()];
    ResultTable data =
        new ResultTable(
            "size",
            "printed_reported",
            "filter_reported",
            "printed_true",
            "corrected_true",
            "simulated_true",
            "standard_error");
    ResultTable measured =
        new ResultTable(
            "M",
            "tr Ψ as printed",
            "tr Ψ of the filter",
            "tr P as printed",
            "tr P corrected",
            "tr P by simulation");
    for (int i = 0; i < sizes.size(); i++) {
      int size = sizes.get(i);
      Split paper = analysis.asPrinted(SteadyExample.fourier(size)).orElseThrow().split();
      Split right = analysis.budget(SteadyExample.fourier(size)).split();
      double printedReported = paper.noiseLimited().orElseThrow();
      double reported = right.noiseLimited().orElseThrow();
      printed[i] = printedReported + paper.truncationGap().orElseThrow();
      corrected[i] = reported + right.truncationGap().orElseThrow();
      SteadySimulation.Mean mean =
          SteadySimulation.SIZES.contains(size) ? simulation.inside(size) : null;
      data.add(
          size,
          printedReported,
          reported,
          printed[i],
          corrected[i],
          mean == null ? "" : mean.value(),
          mean == null ? "" : mean.standardError());
      if (SteadyExample.TABLED.contains(size)) {
        measured.add(
            size,
            SteadyExample.number(printedReported),
            SteadyExample.number(reported),
            SteadyExample.number(printed[i]),
            SteadyExample.number(corrected[i]),
            mean == null ? "" : mean);
      }
    }
    double[] x = SteadyExample.axis(sizes);
    Panel panel =
        new Panel(
                "Steady error within the Fourier basis",
                BudgetPanels.SIZE,
                "expected squared L₂ error, tr P",
                560,
                340)
            .logarithmicAcross()
            .line("as printed", x, printed, Palette.series(1))
            .line("corrected", x, corrected, Palette.series(0));
    SteadySimulation.draw(panel, simulation::inside);
    int last = sizes.size() - 1;
    Account account =
        new Account(
            "The error equation as printed, corrected and simulated",
            "The trace of the steady error covariance P. Dots are means of "
                + simulation.runs()
                + " simulated runs of the filter.",
            "The error follows a recursion with the closed loop A_{M} − ΓC, driven by the"
                + " disturbance, the noise and the leakage. Its covariance P solves the modified"
                + " Lyapunov equation.",
            "The gain acts after the prediction, so the closed loop is (I − ΓC) A_{M}, and the"
                + " disturbance and the leakage pass through I − ΓC. The sensors also read the"
                + " field outside the basis. At M = "
                + sizes.get(last)
                + " the printed equation gives "
                + Text.number(printed[last] / corrected[last], 2)
                + " times the corrected error. The table gives simulated means with their standard"
                + " errors.",
            measured,
            simulation.chosen());
    return new Outcome(new Figure(List.of(List.of(panel))), Map.of("", data), account);
  }
}
