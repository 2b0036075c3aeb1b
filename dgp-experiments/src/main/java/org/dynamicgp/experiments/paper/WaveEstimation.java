package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Quartiles;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/**
 * The paper's third figure: a travelling wave found from three readings a step, under two priors.
 */
final class WaveEstimation implements Experiment {
  private static final int[] REPORTED_STEPS = {0, 1, 3, 5, 10, 20};
  private static final List<Double> LENGTH_SCALES =
      List.of(WaveExample.OUR_LENGTH_SCALE, WaveExample.AUTHORS_LENGTH_SCALE);

  @Override
  public String name() {
    return "wave-estimation";
  }

  @Override
  public Outcome run(Settings settings) {
    WaveExample example = new WaveExample();
    List<FourierTracker> trackers = LENGTH_SCALES.stream().map(example::tracker).toList();
    int runs = settings.runs().orElse(200);
    List<List<Quartiles>> errors =
        settings.study(
            name(),
            runs,
            random -> {
              SimulatedRun run = example.draw(random);
              return trackers.stream()
                  .map(tracker -> example.relativeErrors(tracker, run))
                  .toList();
            });

    SimulatedRun shown = example.draw(MonteCarlo.stream(settings.seed(), 0));
    List<String> labels =
        LENGTH_SCALES.stream().map(scale -> "prior length scale " + Text.number(scale)).toList();
    List<Panel> estimates = new ArrayList<>();
    List<List<double[]>> fields = new ArrayList<>(List.of(shown.truth()));
    for (int k = 0; k < trackers.size(); k++) {
      List<double[]> means = trackers.get(k).means(shown);
      fields.addAll(List.of(means, trackers.get(k).sds(shown)));
      Panel panel =
          ExperimentPanels.field(
              "Estimate, " + labels.get(k), "estimated displacement", example.axis);
      estimates.add(
          ExperimentPanels.curves(panel, example.x, means).colourBar(ExperimentPanels.TIME));
    }
    Panel truth =
        ExperimentPanels.truth(
            ExperimentPanels.field("D'Alembert's solution", "displacement φ", example.axis),
            example.x,
            shown);
    Panel.shareVerticalRange(List.of(truth, estimates.get(0), estimates.get(1)));
    Panel spread =
        new Panel(
            "Median and quartiles of " + runs + " runs",
            "time step t",
            "relative L₂ error",
            ExperimentPanels.WIDTH,
            ExperimentPanels.HEIGHT);
    ExperimentPanels.errors(spread, labels, errors);

    Figure figure =
        new Figure(List.of(List.of(truth, estimates.get(0)), List.of(spread, estimates.get(1))));
    List<String> columns = List.of("truth", "mean", "sd", "mean_authors_prior", "sd_authors_prior");
    Map<String, ResultTable> data =
        Map.of(
            "",
            ExperimentTables.fields(example.x, columns, fields),
            "-readings",
            ExperimentTables.readings(shown),
            "-errors",
            ExperimentTables.quartiles("prior_length_scale", LENGTH_SCALES, errors));
    return new Outcome(figure, data, account(labels, ExperimentTables.medians(errors)));
  }

  private static Account account(List<String> labels, List<double[]> medians) {
    double[] ours = medians.get(0);
    double[] authors = medians.get(1);
    return new Account(
        "Wave equation: truth and estimate",
        "Top: the analytical position with its three readings a step, and the estimate on "
            + WaveExample.SIZE
            + " Fourier functions under our prior. Bottom: the error over many runs, and the"
            + " estimate from the same readings under the prior of the authors' program. Each line"
            + " is one step, and the three fields have one scale.",
        "From a zero prior mean and three readings a step, the filter recovers both wavefronts"
            + " within a few steps.",
        "How soon depends on the prior. With a length scale that matches the pulse, the median"
            + " relative error of the position is "
            + ReproductionPage.number(ours[5])
            + " at step 5 and "
            + ReproductionPage.number(ours[SimulatedRun.LAST_STEP])
            + " at step "
            + SimulatedRun.LAST_STEP
            + ". With that of the authors' program it is "
            + ReproductionPage.number(authors[5])
            + " and "
            + ReproductionPage.number(authors[SimulatedRun.LAST_STEP])
            + ".",
        ExperimentTables.summary("Median relative L₂ error", REPORTED_STEPS, labels, medians),
        WaveExample.chosen());
  }
}
