package org.dynamicgp.experiments.paper;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.dynamicgp.experiments.Quartiles;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/** The paper's second figure: the error of the heat example against time, for four basis sizes. */
final class HeatConvergence implements Experiment {
  private static final List<Integer> SIZES = List.of(3, 9, 31, 101);

  @Override
  public String name() {
    return "heat-convergence";
  }

  @Override
  public Outcome run(Settings settings) {
    HeatExample example = new HeatExample();
    List<FourierTracker> trackers = SIZES.stream().map(example::tracker).toList();
    int runs = settings.runs().orElse(500);
    List<List<Quartiles>> errors =
        settings.study(
            name(),
            runs,
            random -> {
              SimulatedRun run = example.draw(random);
              return trackers.stream().map(tracker -> tracker.errors(run)).toList();
            });

    List<String> labels = SIZES.stream().map(size -> "M = " + size).toList();
    Panel panel =
        new Panel(
            "Heat equation: median and quartiles of " + runs + " runs",
            "time step t",
            "L₂ error of the estimate",
            560,
            350);
    ExperimentPanels.errors(panel, labels, errors);
    List<double[]> medians = ExperimentTables.medians(errors);
    Account account =
        new Account(
            "Heat equation: error against basis size",
            "The L₂ error on M Fourier functions. Lines are medians of "
                + runs
                + " runs, and bands reach from the 25th to the 75th percentile. In each run all"
                + " sizes see the same field and readings. The vertical axis is logarithmic.",
            "More basis functions give a smaller error, with diminishing returns. The error falls"
                + " over time for every M, and least for the largest.",
            "From the smallest basis to the largest, the median error is "
                + atStep(medians, 0)
                + " at t = 0, and "
                + atStep(medians, SimulatedRun.LAST_STEP)
                + " at t = "
                + SimulatedRun.LAST_STEP
                + ". What remains at large M comes from the sensor noise and the disturbances,"
                + " which no basis removes.",
            ExperimentTables.summary(
                "Median L₂ error", HeatExample.REPORTED_STEPS, labels, medians),
            HeatExample.chosen());
    return new Outcome(
        new Figure(List.of(List.of(panel))),
        Map.of("", ExperimentTables.quartiles("size", SIZES, errors)),
        account);
  }

  private static String atStep(List<double[]> medians, int step) {
    return medians.stream()
        .map(median -> ReproductionPage.number(median[step]))
        .collect(Collectors.joining(", "));
  }
}
