package org.dynamicgp.experiments.paper;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/** The paper's first figure: one run of the heat example beside its estimate. */
final class HeatEstimation implements Experiment {
  private static final int SIZE = 31;

  @Override
  public String name() {
    return "heat-estimation";
  }

  @Override
  public Outcome run(Settings settings) {
    HeatExample example = new HeatExample();
    SimulatedRun run = example.draw(MonteCarlo.stream(settings.seed(), 0));
    FourierTracker tracker = example.tracker(SIZE);
    List<double[]> means = tracker.means(run);
    List<double[]> sds = tracker.sds(run);
    double[] errors = tracker.errors(run);

    List<Panel> all =
        List.of(
            ExperimentPanels.truth(
                ExperimentPanels.field("Ground truth", "temperature f", example.axis),
                example.x,
                run),
            ExperimentPanels.curves(
                    ExperimentPanels.field(
                        "DGP estimate, M = " + SIZE, "estimated temperature", example.axis),
                    example.x,
                    means)
                .colourBar(ExperimentPanels.TIME));
    List<Panel> ends =
        IntStream.of(0, SimulatedRun.LAST_STEP)
            .mapToObj(
                step ->
                    ExperimentPanels.field(
                            "Estimate and truth at t = " + step, "temperature f", example.axis)
                        .estimate(example.x, means.get(step), sds.get(step))
                        .line("truth", example.x, run.truth().get(step), Palette.series(1))
                        .readings(run.readings().get(step)))
            .toList();

    Panel.shareVerticalRange(Stream.concat(all.stream(), ends.stream()).toList());
    Account account =
        new Account(
            "Heat equation: truth and estimate",
            "Top: one true field with its five noisy readings a step, and the estimate on "
                + SIZE
                + " Fourier functions; each line is one step. Bottom: the first and the last step"
                + " of the same run. All four panels have one scale.",
            "The estimate follows the field despite the disturbances. At t = 0 the Fourier basis"
                + " cannot represent the impulse and rings around it, and that error fades quickly"
                + " as the field smooths.",
            "In this run the L₂ error is "
                + ReproductionPage.number(errors[0])
                + " at t = 0 and "
                + ReproductionPage.number(errors[1])
                + " one step later. At t = 0 the estimate peaks at "
                + Text.number(highest(means.get(0)), 3)
                + " and the truth at "
                + Text.number(highest(run.truth().get(0)), 3)
                + ". From t = 1 on, the 95% band holds "
                + Math.round(100 * coverage(run, means, sds))
                + "% of the true values.",
            ExperimentTables.summary(
                "This run", HeatExample.REPORTED_STEPS, List.of("L₂ error"), List.of(errors)),
            HeatExample.chosen());
    ResultTable fields =
        ExperimentTables.fields(
            example.x, List.of("truth", "mean", "sd"), List.of(run.truth(), means, sds));
    return new Outcome(
        new Figure(List.of(all, ends)),
        Map.of("", fields, "-readings", ExperimentTables.readings(run)),
        account);
  }

  private static double highest(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  private static double coverage(SimulatedRun run, List<double[]> means, List<double[]> sds) {
    DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
    for (int step = 1; step <= SimulatedRun.LAST_STEP; step++) {
      for (int i = 0; i < means.get(step).length; i++) {
        inside.accept(
            Math.abs(run.truth().get(step)[i] - means.get(step)[i]) <= 1.96 * sds.get(step)[i]
                ? 1
                : 0);
      }
    }
    return inside.getAverage();
  }
}
