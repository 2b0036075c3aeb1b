package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Placement;
import org.dynamicgp.experiments.paper.CoverageStudy.CoverageScore;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.Matern;

/**
 * Beyond the paper: the coverage of 95% intervals against M, with the residual ignored and
 * modelled.
 */
final class IntervalCoverage implements Experiment {
  private static final int RUNS = 20;

  /** A field on a plate has many more independent parts, and so needs fewer runs. */
  private static final int FEWER_ON_THE_PLATE = 5;

  @Override
  public String name() {
    return "interval-coverage";
  }

  @Override
  public Outcome run(Settings settings) {
    int runs = settings.runs().orElse(RUNS);
    int plateRuns = (runs + FEWER_ON_THE_PLATE - 1) / FEWER_ON_THE_PLATE;
    ResultTable data =
        new ResultTable("model", "size", "residual", "coverage", "mean_squared_error");
    ResultTable measured =
        new ResultTable(
            "Model", "M", "Coverage, ignore", "Coverage, model", "Squared error, model / ignore");
    List<Panel> coverages = new ArrayList<>();
    List<Panel> errors = new ArrayList<>();
    List<DoubleSummaryStatistics> ranges =
        Stream.generate(DoubleSummaryStatistics::new).limit(3).toList();
    for (CoverageStudy study : studies()) {
      int count = study.bases.get(0).domain().dimension() == 1 ? runs : plateRuns;
      List<CoverageScore> scores =
          study.run(
              MonteCarlo.of(count, settings.seed())
                  .withThreads(settings.threads())
                  .withProgress(name() + ": " + study.name, settings.progress()));
      for (int k = 0; k < study.bases.size(); k++) {
        int size = study.bases.get(k).size();
        for (int s = 0; s < 2; s++) {
          CoverageScore score = scores.get(2 * k + s);
          data.add(
              study.name,
              size,
              CoverageStudy.SETTINGS.get(s),
              score.coverage(),
              score.squaredError());
          ranges.get(s).accept(score.coverage());
        }
        double ratio = scores.get(2 * k + 1).squaredError() / scores.get(2 * k).squaredError();
        ranges.get(2).accept(ratio);
        measured.add(
            study.title,
            size,
            percent(scores.get(2 * k).coverage()),
            percent(scores.get(2 * k + 1).coverage()),
            ReproductionPage.number(ratio));
      }
      double[] sizes = study.bases.stream().mapToDouble(Basis::size).toArray();
      Panel coverage =
          panel(study.title, "coverage of the truth (%)")
              .dashes(
                  "95%",
                  new double[] {sizes[0], sizes[sizes.length - 1]},
                  new double[] {95, 95},
                  Palette.INK);
      coverages.add(curves(coverage, sizes, scores, score -> 100 * score.coverage()));
      errors.add(
          curves(panel("", "mean squared error"), sizes, scores, CoverageScore::squaredError)
              .logarithmic());
    }
    Panel.shareVerticalRange(coverages);
    Panel.shareVerticalRange(errors);
    Account account =
        new Account(
            "Honest intervals: coverage against basis size",
            "The share of the true field that lies within the 95% intervals (top) and the mean"
                + " squared error (bottom), over steps 0 to "
                + SimulatedRun.LAST_STEP
                + " of "
                + runs
                + " runs, or "
                + plateRuns
                + " on the plate. Both filters see the same fields and readings.",
            "The paper's filter is overconfident when its basis is small. Modelling the residual"
                + " gives intervals that cover 95% at any M, and no larger an error.",
            "The paper's filter covers "
                + range(ranges.get(0))
                + ". With the residual modelled the intervals cover "
                + range(ranges.get(1))
                + ", and the squared error is "
                + ReproductionPage.number(ranges.get(2).getMin())
                + " to "
                + ReproductionPage.number(ranges.get(2).getMax())
                + " times as large. At small M that filter owes much to the smoothest patterns of"
                + " the residual, which it carries beside the M coefficients: 12 on the line, and"
                + " 40, 40 and none on the plate.",
            measured,
            chosen());
    return new Outcome(new Figure(List.of(coverages, errors)), Map.of("", data), account);
  }

  private static List<CoverageStudy> studies() {
    Box line = (Box) HeatExample.MODEL.domain();
    List<Basis> bases = Stream.of(3, 9, 31).map(size -> BasisType.FOURIER.on(line, size)).toList();
    Basis bins = BasisType.BINS.on(line, 400);
    Placement moving = Placement.uniform(line, 5);
    Box plate = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));
    List<Sensor> fixed = Placement.uniform(plate, 40).next(MonteCarlo.stream(1, 0));
    Model.Builder slow =
        Model.on(plate)
            .dynamics(Heat.of(2e-4).withBoundary(Boundary.NEUMANN))
            .priorCovariance(Matern.of(1.5, 1, 0.15))
            .disturbance(Matern.of(1.5, 0.1, 0.08))
            .noise(Noise.white(0.01));
    return List.of(
        new CoverageStudy("heat", "The paper's heat model", heat(), moving, bins, bases),
        new CoverageStudy(
            "rough",
            "A rough disturbance",
            heat().disturbance(Matern.of(1.5, 0.1, 0.15)).noise(Noise.white(0.01)),
            moving,
            bins,
            bases),
        new CoverageStudy(
            "plate",
            "A plate with fixed sensors",
            slow,
            unused -> fixed,
            BasisType.COSINE.on(plate, 64),
            Stream.of(3, 9, 16).map(size -> BasisType.COSINE.on(plate, size)).toList()));
  }

  private static Model.Builder heat() {
    Model paper = HeatExample.MODEL;
    return Model.on(paper.domain())
        .dynamics(paper.dynamics())
        .priorMean(paper.priorMean().get(0))
        .priorCovariance(paper.priorCovariance())
        .disturbance(paper.disturbance())
        .noise(paper.noise());
  }

  private static Panel panel(String title, String quantity) {
    return new Panel(title, "basis size M", quantity, 200, 200).counting();
  }

  private static Panel curves(
      Panel panel,
      double[] sizes,
      List<CoverageScore> scores,
      ToDoubleFunction<CoverageScore> part) {
    for (int s = 0; s < 2; s++) {
      int setting = s;
      double[] values =
          IntStream.range(0, sizes.length)
              .mapToDouble(k -> part.applyAsDouble(scores.get(2 * k + setting)))
              .toArray();
      panel
          .line("", sizes, values, Palette.series(1 - s))
          .marks(
              "residual: " + CoverageStudy.SETTINGS.get(s), sizes, values, Palette.series(1 - s));
    }
    return panel;
  }

  private static String range(DoubleSummaryStatistics shares) {
    return percent(shares.getMin()) + " to " + percent(shares.getMax());
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  private static ResultTable chosen() {
    return new ResultTable("Quantity", "Our value", "Reason")
        .add(
            "The paper's heat model",
            "As in its first example",
            "Fourier functions, and five sensors that are placed anew at each step. The truth is on"
                + " 400 bins.")
        .add(
            "A rough disturbance",
            "Matérn 3/2, variance 0.1, length scale 0.15; noise variance 0.01",
            "More of the field lies outside the basis, and the sensors are sharp enough to see it.")
        .add(
            "A plate",
            "Unit square, insulated, α = 0.0002; Matérn 3/2 prior (1, 0.15) and disturbance (0.1,"
                + " 0.08); 40 sensors, noise variance 0.01",
            "Slow diffusion and fixed sensors read the same residual again and again. The bases are"
                + " cosines, and the truth is on 64 by 64 of them.");
  }
}
