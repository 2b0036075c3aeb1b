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
    List<Tracker> trackers = LENGTH_SCALES.stream().map(example::tracker).toList();
    List<List<double[]>> runs =
        settings
            .study(name(), 200)
            .run(
                random -> {
                  Run run = example.draw(random);
                  return trackers.stream()
                      .map(tracker -> example.relativeErrors(tracker, run))
                      .toList();
                });

    Run shown = example.draw(MonteCarlo.stream(settings.seed(), 0));
    List<String> labels =
        LENGTH_SCALES.stream().map(scale -> "prior length scale " + Text.number(scale)).toList();
    Panel spread =
        Plots.errors(
            "Median and quartiles of " + runs.size() + " runs",
            "relative L2 error",
            Plots.WIDTH,
            Plots.HEIGHT);
    Rows errorData = new Rows("prior_length_scale", "t", "q25", "median", "q75");
    List<Panel> estimates = new ArrayList<>();
    List<List<double[]>> fields = new ArrayList<>(List.of(shown.truth()));
    List<double[]> medians = new ArrayList<>();
    for (int k = 0; k < trackers.size(); k++) {
      int index = k;
      List<Quartiles> errors = Quartiles.byStep(runs.stream().map(run -> run.get(index)).toList());
      Plots.spread(spread, labels.get(k), errors, k);
      Plots.tabulate(errorData, LENGTH_SCALES.get(k), errors);
      medians.add(Plots.medians(errors));
      List<double[]> means = trackers.get(k).means(shown);
      fields.addAll(List.of(means, trackers.get(k).sds(shown)));
      String title = "DGP estimate, M = " + WaveExample.SIZE + ", " + labels.get(k);
      estimates.add(
          Plots.curves(title, "estimated displacement", example.x, means, 0).colourBar(Plots.TIME));
    }
    Panel truth = Plots.truth("D'Alembert's solution", "displacement φ", example.x, shown, 0);
    Panel.shareVerticalRange(List.of(truth, estimates.get(0)));

    Figure figure =
        new Figure(List.of(List.of(truth, estimates.get(0)), List.of(spread, estimates.get(1))));
    List<String> columns = List.of("truth", "mean", "sd", "mean_authors_prior", "sd_authors_prior");
    Map<String, Rows> data =
        Map.of(
            "",
            Plots.fields(example.x, columns, fields),
            "-readings",
            Plots.readings(shown),
            "-errors",
            errorData);
    return new Outcome(figure, data, account(labels, medians));
  }

  private static Account account(List<String> labels, List<double[]> medians) {
    double[] ours = medians.get(0);
    double[] authors = medians.get(1);
    return new Account(
        "Wave equation: truth and estimate",
        "Top: the analytical position with its three readings a step, and the estimate under our"
            + " prior. Bottom: the error over many runs, and the estimate from the same readings"
            + " under the prior of the authors' program. Each line is one step.",
        "From a zero prior mean and three readings a step, the filter recovers both wavefronts"
            + " within a few steps.",
        "How soon depends on the prior. With a length scale that matches the pulse, the median"
            + " relative error of the position is "
            + Text.number(ours[5], 2)
            + " at step 5 and "
            + Text.number(ours[Run.LAST_STEP], 2)
            + " at step "
            + Run.LAST_STEP
            + ". With that of the authors' program it is "
            + Text.number(authors[5], 2)
            + " and "
            + Text.number(authors[Run.LAST_STEP], 2)
            + ".",
        Plots.summary("Median relative L2 error", REPORTED_STEPS, labels, medians),
        WaveExample.chosen());
  }
}
