package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.experiments.report.BudgetPanels;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/**
 * The paper's three-way split of the steady error against the size of the basis, with simulation.
 */
final class ErrorSplit implements Experiment {
  @Override
  public String name() {
    return "error-split";
  }

  @Override
  public Outcome run(Settings settings) {
    SteadyAnalysis analysis = SteadyExample.analysis();
    SteadySimulation simulation = new SteadySimulation(name(), settings);
    List<Split> splits =
        SteadyExample.SIZES.stream()
            .map(SteadyExample::fourier)
            .map(basis -> analysis.budget(basis).split())
            .toList();
    ResultTable data =
        new ResultTable(
            "size", "noise_limited", "truncation_gap", "out_of_subspace", "total", "exact_total");
    ResultTable measured =
        new ResultTable(
            "M",
            "Noise-limited",
            "Truncation gap",
            "Out of subspace",
            "Total",
            "Total by simulation");
    ResultTable simulated = new ResultTable("size", "term", "mean", "standard_error");
    for (int i = 0; i < splits.size(); i++) {
      int size = SteadyExample.SIZES.get(i);
      Split split = splits.get(i);
      double[] terms =
          Stream.of(
                  split.noiseLimited(), split.truncationGap(), split.outOfSubspace(), split.total())
              .mapToDouble(OptionalDouble::orElseThrow)
              .toArray();
      data.add(size, terms[0], terms[1], terms[2], terms[3], split.exactTotal().orElseThrow());
      if (SteadyExample.TABLED.contains(size)) {
        List<Object> row = new ArrayList<>(List.of(size));
        Arrays.stream(terms).mapToObj(SteadyExample::number).forEach(row::add);
        row.add(SteadySimulation.SIZES.contains(size) ? simulation.total(size) : "");
        measured.add(row.toArray());
      }
    }
    for (int size : SteadySimulation.SIZES) {
      simulated.add(
          size,
          "out_of_subspace",
          simulation.outside(size).value(),
          simulation.outside(size).standardError());
      simulated.add(
          size, "total", simulation.total(size).value(), simulation.total(size).standardError());
    }
    Panel panel =
        BudgetPanels.againstSize(
            "Steady error on the Fourier basis",
            SteadyExample.axis(SteadyExample.SIZES),
            splits,
            false);
    SteadySimulation.draw(panel, simulation::total);
    SteadySimulation.draw(panel, simulation::outside);
    Account account =
        new Account(
            "The three parts of the steady error",
            "Lines are computed without sampling. Dots are the total and the part outside the"
                + " basis, as means of "
                + simulation.runs()
                + " simulated runs.",
            "The expected squared L₂ error is the sum of a noise-limited part, a gap and a part"
                + " outside the basis. According to the conclusion, all three vanish as M grows.",
            "The gap and the part outside the basis vanish. The noise-limited part does not: it"
                + " rises to the error of the exact DGP, "
                + SteadyExample.number(analysis.exactTotal().orElseThrow())
                + ". The table gives simulated means with their standard errors.",
            measured,
            simulation.chosen());
    return new Outcome(
        new Figure(List.of(List.of(panel))), Map.of("", data, "-simulated", simulated), account);
  }
}
