package org.dynamicgp.experiments.study;

import static org.dynamicgp.io.internal.HtmlPage.escape;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.experiments.SensingPlan;
import org.dynamicgp.experiments.study.StudyCurve.StepErrors;
import org.dynamicgp.io.internal.HtmlPage;

/** The report of a study. */
final class StudyPage {
  /** A figure as a PNG, and its width in points. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Picture(byte[] png, int width) {}

  private final HtmlPage page = new HtmlPage("Monte Carlo study");
  private final StudySettings settings;
  private final SharedTruth truth;
  private final List<StudyCurve> curves;

  StudyPage(StudySettings settings, SharedTruth truth, List<StudyCurve> curves) {
    this.settings = settings;
    this.truth = truth;
    this.curves = curves;
  }

  byte[] toBytes(Picture errors, Picture coverage, String omissions) {
    boolean predicted = curves.stream().anyMatch(curve -> curve.predictedRms().isPresent());
    introduce();
    tagged("h2", "Error");
    figure(
        errors,
        "The error against time",
        "Lines are the medians over the runs, and any bands reach from the 25th to the 75th"
            + " percentile."
            + (predicted
                ? " The error analysis predicts a root mean square, so the panels on the right show"
                    + " that of the runs, with the prediction for the steady state dashed."
                : "")
            + omissions
            + " The numbers are in study.csv.");
    tagged("h2", "Coverage");
    figure(
        coverage,
        "The coverage against time",
        "Coverage is the share of the domain in which the filter's 95% interval holds the true"
            + " field, averaged over the runs. A filter that stays below 0.95 is overconfident.");
    tagged("h2", "Summary");
    summarise(predicted);
    StudyRemarks.of(curves, StudyCurve::notes).forEach(note -> tagged("p", note));
    List<String> warnings = StudyRemarks.of(curves, curve -> Warning.messages(curve.warnings()));
    if (!warnings.isEmpty()) {
      tagged("h2", "Warnings");
      warnings.forEach(warning -> tagged("p", warning));
    }
    tagged("h2", "The model before any key is varied");
    tagged("pre", settings.model.text());
    return page.toBytes();
  }

  private void introduce() {
    SensingPlan plan = truth.plan;
    String sensors =
        plan.fixedSensors()
            .map(fixed -> Text.count(fixed.size(), "fixed sensor"))
            .orElse(
                plan.listed().isEmpty()
                    ? Text.count(plan.placement().next(new SplittableRandom(0)).size(), "sensor")
                        + " placed at random at each step"
                    : "moving sensors");
    // A file's times span more steps if dt is smaller.
    IntSummaryStatistics steps =
        curves.stream().mapToInt(curve -> curve.steps().size()).summaryStatistics();
    String length =
        (steps.getMin() < steps.getMax() ? steps.getMin() + " to " : "")
            + Text.count(steps.getMax(), "step");
    StringBuilder text =
        new StringBuilder(curves.size() == 1 ? "The study has " : "Each combination has ")
            .append(Text.count(settings.runs, "run") + " of " + length)
            .append(", with the seed " + settings.seed + " and " + sensors + ".")
            .append(" A run draws a field and its readings, and the filter estimates ")
            .append(truth.componentName().map(name -> "its " + name).orElse("the field"))
            .append(". The L₂ error is the root of the squared error integrated over the domain.");
    new TreeMap<>(truth.covariates)
        .forEach((name, x) -> text.append(" It is taken at " + name + " = " + number(x) + "."));
    settings.resolution.ifPresent(
        size -> text.append(" The true field has " + size + " functions on each axis."));
    settings.varied.forEach(
        key ->
            text.append(" The model takes " + key.path() + " = ")
                .append(String.join(", ", key.values()) + "."));
    settings.assumed.forEach(
        key ->
            text.append(" The filter alone assumes " + key.path() + " = ")
                .append(String.join(", ", key.values()) + "."));
    tagged("p", text.toString());
  }

  private void summarise(boolean predicted) {
    tagged(
        "p",
        "The quartiles and the coverage are those of the last step. The simulated root mean square"
            + " (RMS) is over the last quarter of the steps, with its standard error."
            + (predicted
                ? " The predicted one is the root of the total that dgp analyze gives. The two"
                    + " agree only if the error has settled by then."
                : ""));
    List<String> header = new ArrayList<>(curves.get(0).settings().keySet());
    header.addAll(List.of("25%", "median", "75%", "coverage", "simulated RMS"));
    header.addAll(predicted ? List.of("predicted RMS") : List.of());
    List<List<String>> rows = new ArrayList<>();
    for (StudyCurve curve : curves) {
      StepErrors last = curve.steps().get(curve.steps().size() - 1);
      List<String> cells = new ArrayList<>(curve.settings().values());
      cells.add(number(last.quartiles().lower()));
      cells.add(number(last.quartiles().median()));
      cells.add(number(last.quartiles().upper()));
      cells.add(String.format(Locale.ROOT, "%.3f", last.coverage()));
      OptionalDouble error = curve.standardError();
      cells.add(
          number(curve.simulatedRms())
              + (error.isPresent() ? "\u00a0±\u00a0" + Text.number(error.getAsDouble(), 2) : ""));
      if (predicted) {
        cells.add(
            curve.predictedRms().isPresent() ? number(curve.predictedRms().getAsDouble()) : "none");
      }
      rows.add(escaped(cells));
    }
    page.table(escaped(header), rows);
  }

  private static String number(double value) {
    return Text.number(value, 4);
  }

  private static List<String> escaped(List<String> cells) {
    return cells.stream().map(HtmlPage::escape).toList();
  }

  private void figure(Picture picture, String description, String caption) {
    page.figure(picture.png, picture.width, description, escape(caption));
  }

  private void tagged(String tag, String text) {
    page.element(tag, escape(text));
  }
}
