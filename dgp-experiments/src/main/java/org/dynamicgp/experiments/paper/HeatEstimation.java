package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/** The paper's first figure: one run of the heat example beside its estimate. */
final class HeatEstimation implements Experiment {
  private static final int SIZE = 31;

  /** From this step on the impulse no longer dwarfs the rest. */
  private static final int LATE = 16;

  @Override
  public String name() {
    return "heat-estimation";
  }

  @Override
  public Outcome run(Settings settings) {
    HeatExample example = new HeatExample();
    Run run = example.draw(MonteCarlo.stream(settings.seed(), 0));
    Tracker tracker = example.tracker(SIZE);
    List<double[]> means = tracker.means(run);
    List<double[]> sds = tracker.sds(run);
    double[] errors = tracker.errors(run);

    List<List<Panel>> rows = new ArrayList<>();
    for (int first : new int[] {0, LATE}) {
      String steps = first == 0 ? "" : ", t ≥ " + first;
      List<Panel> row =
          List.of(
              Plots.truth("Ground truth" + steps, "temperature f", example.x, run, first),
              Plots.curves(
                      "DGP estimate, M = " + SIZE + steps,
                      "estimated temperature",
                      example.x,
                      means,
                      first)
                  .colourBar(Plots.TIME));
      Panel.shareVerticalRange(row);
      rows.add(row);
    }

    Account account =
        new Account(
            "Heat equation: truth and estimate",
            "Left: one true field and its five noisy readings a step. Right: the estimate on "
                + SIZE
                + " Fourier functions. Each line is one step. The lower row enlarges the last steps"
                + " of the same run.",
            "The estimate follows the field despite the disturbances. At t = 0 the Fourier basis"
                + " cannot represent the impulse and rings around it, and that error fades quickly"
                + " as the field smooths.",
            "In this run the L2 error is "
                + Text.number(errors[0], 3)
                + " at t = 0 and "
                + Text.number(errors[1], 3)
                + " one step later. At t = 0 the estimate rings down to "
                + Text.number(lowest(means.get(0)), 2)
                + ", where the lowest true value is "
                + Text.number(lowest(run.truth().get(0)), 2)
                + ". From t = 1 on, the 95% band holds "
                + Math.round(100 * coverage(run, means, sds))
                + "% of the true values.",
            Plots.summary(
                "This run", HeatExample.REPORTED_STEPS, List.of("L2 error"), List.of(errors)),
            HeatExample.chosen());
    Rows fields =
        Plots.fields(example.x, List.of("truth", "mean", "sd"), List.of(run.truth(), means, sds));
    return new Outcome(
        new Figure(rows), Map.of("", fields, "-readings", Plots.readings(run)), account);
  }

  private static double lowest(double[] values) {
    return Arrays.stream(values).min().orElseThrow();
  }

  private static double coverage(Run run, List<double[]> means, List<double[]> sds) {
    DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
    for (int step = 1; step <= Run.LAST_STEP; step++) {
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
