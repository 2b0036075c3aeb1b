package org.dynamicgp.experiments.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.experiments.SensingPlan;
import org.dynamicgp.experiments.study.StudyCurve.StepErrors;

/** The report of a study, as one HTML file with its figures embedded. */
final class StudyPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Monte Carlo study</title>
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem }
      img { display: block; margin: auto; max-width: 100%; zoom: 0.5 }
      table { border-collapse: collapse; display: block; overflow-x: auto }
      th, td { border-bottom: 1px solid #ddd; padding: .2rem .7rem; text-align: right }
      pre { background: #f5f5f5; overflow-x: auto; padding: 1rem }
      </style>
      <h1>Monte Carlo study</h1>
      """;

  private final StringBuilder html = new StringBuilder(HEAD);
  private final StudySettings settings;
  private final SharedTruth truth;
  private final List<StudyCurve> curves;

  StudyPage(StudySettings settings, SharedTruth truth, List<StudyCurve> curves) {
    this.settings = settings;
    this.truth = truth;
    this.curves = curves;
  }

  byte[] toBytes(byte[] errors, byte[] coverage, String omissions) {
    boolean predicted = curves.stream().anyMatch(curve -> curve.predicted().isPresent());
    introduce();
    tagged("h2", "Error");
    image("The error against time", errors);
    tagged(
        "p",
        "Lines are the medians over the runs, and any bands reach from the 25th to the 75th"
            + " percentile."
            + (predicted
                ? " The error analysis predicts a root mean square, so the panels on the right show"
                    + " that of the runs, with the prediction for the steady state dashed."
                : "")
            + omissions
            + " The numbers are in study.csv.");
    tagged("h2", "Coverage");
    image("The coverage against time", coverage);
    tagged(
        "p",
        "Coverage is the share of the domain in which the filter's 95% interval holds the true"
            + " field, averaged over the runs. A filter below 0.95 is overconfident.");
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
    return html.append("</html>\n").toString().getBytes(UTF_8);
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
                    : "moving sensors, which take " + Text.count(plan.listed().size(), "reading"));
    List<String> components = truth.filters.get(0).combination.truth().model().components();
    StringBuilder text =
        new StringBuilder(curves.size() == 1 ? "The study has " : "Each combination has ")
            .append(Text.count(settings.runs, "run") + " of " + Text.count(plan.steps(), "step"))
            .append(", with the seed " + settings.seed + " and " + sensors + ".")
            .append(" A run draws a field and its readings, and the filter estimates ")
            .append(components.size() > 1 ? "its " + components.get(truth.component) : "the field")
            .append(". The L2 error is the root of the squared error integrated over the domain.");
    new TreeMap<>(truth.covariates)
        .forEach((name, x) -> text.append(" It is taken at " + name + " = " + number(x) + "."));
    settings.resolution.ifPresent(
        size -> text.append(" The true field has " + size + " functions on each axis."));
    settings.varied.forEach(
        key ->
            text.append(" Both the field and the filter take " + key.path() + " = ")
                .append(String.join(", ", key.values()) + "."));
    settings.assumed.forEach(
        key ->
            text.append(" The filter alone assumes " + key.path() + " = ")
                .append(String.join(", ", key.values()) + "."));
    tagged("p", text.toString());
  }

  private void summarise(boolean predicted) {
    int steps = truth.plan.steps();
    tagged(
        "p",
        "The quartiles and the coverage are those of the last step. The simulated root mean square"
            + (" (RMS) is over the last "
                + Text.count(steps - StudyCurve.settledFrom(steps), "step"))
            + ", with its standard error."
            + (predicted
                ? " The predicted one is the root of the total that dgp analyze gives. The two"
                    + " agree only if the error has settled by then."
                : ""));
    List<String> header = new ArrayList<>(curves.get(0).settings().keySet());
    header.addAll(List.of("25%", "median", "75%", "coverage", "simulated RMS"));
    header.addAll(predicted ? List.of("predicted RMS") : List.of());
    html.append("<table>\n");
    row("th", header);
    for (StudyCurve curve : curves) {
      StepErrors last = curve.steps().get(curve.steps().size() - 1);
      List<String> cells = new ArrayList<>(curve.settings().values());
      cells.add(number(last.quartiles().lower()));
      cells.add(number(last.quartiles().median()));
      cells.add(number(last.quartiles().upper()));
      cells.add(String.format(Locale.ROOT, "%.3f", last.coverage()));
      OptionalDouble error = curve.settledError();
      cells.add(
          number(curve.settled())
              + (error.isPresent() ? " ± " + Text.number(error.getAsDouble(), 2) : ""));
      if (predicted) {
        cells.add(curve.predicted().isPresent() ? number(curve.predicted().getAsDouble()) : "none");
      }
      row("td", cells);
    }
    html.append("</table>\n");
  }

  private static String number(double value) {
    return Text.number(value, 4);
  }

  private void row(String tag, List<String> cells) {
    html.append("<tr>");
    cells.forEach(cell -> tagged(tag, cell));
    html.append("</tr>\n");
  }

  private void image(String description, byte[] png) {
    html.append("<img alt=\"" + description + "\" src=\"data:image/png;base64,")
        .append(Base64.getEncoder().encodeToString(png))
        .append("\">\n");
  }

  private void tagged(String tag, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    html.append("<" + tag + ">" + escaped + "</" + tag + ">\n");
  }
}
