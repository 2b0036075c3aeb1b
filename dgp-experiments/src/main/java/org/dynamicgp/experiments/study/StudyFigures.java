package org.dynamicgp.experiments.study;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.experiments.study.StudyCurve.StepErrors;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/**
 * Draws a study. The key with the most values chooses the colour, and each combination of the other
 * keys gets panels of its own. All panels of a figure have one vertical scale.
 */
final class StudyFigures {
  private static final int DISTINCT_COLOURS = 6;
  private static final int MOST_LABELS = 8;
  private static final int MOST_GROUPS = 24;
  private static final int MOST_POINTS = 600;
  private static final int LONGEST_VALUE = 48;

  /** The least width of a panel in a row of one, two or three. */
  private static final int[] WIDTHS = {480, 320, 240};

  /** Errors that span more than this factor get a logarithmic axis. */
  private static final double WIDE_RANGE = 5;

  private final List<StudyCurve> curves;
  private final String runs;
  private final String quantity;
  private final String timeLabel;
  private final boolean timestamps;
  private final double timeUnit;

  /** The curves of each panel under its title, in the order of their colours. */
  private final Map<String, List<StudyCurve>> groups = new LinkedHashMap<>();

  private final int allGroups;
  private final List<String> legend = new ArrayList<>();

  StudyFigures(StudySettings settings, List<SharedTruth> truths, List<StudyCurve> curves) {
    SharedTruth truth = truths.get(0);
    this.curves = curves;
    runs = Text.count(settings.runs, "run");
    quantity = "L₂ error" + truth.componentName().map(name -> " of the " + name).orElse("");
    timestamps = truths.stream().anyMatch(each -> each.plan.format().isTimestamp());
    // Timestamps are drawn as the time since the start, in steps if those all have one length.
    boolean sameSteps = truths.stream().map(each -> each.plan.times().dt()).distinct().count() == 1;
    timeUnit = sameSteps ? truth.plan.times().dt() : 1;
    timeLabel = !timestamps ? "time t" : sameSteps ? "step" : "time since the start";

    Map<String, String> names = new LinkedHashMap<>();
    settings.varied.forEach(key -> names.put(key.path(), key.path()));
    settings.assumed.forEach(
        key -> names.put(Combination.column(key, settings.varied), "assumed " + key.path()));
    String coloured =
        names.keySet().stream()
            .max(Comparator.comparingInt(column -> values(column).size()))
            .orElse("");
    Map<String, List<StudyCurve>> all = new LinkedHashMap<>();
    for (StudyCurve curve : curves) {
      Map<String, String> others = new LinkedHashMap<>();
      curve
          .settings()
          .forEach(
              (column, value) -> {
                if (!column.equals(coloured)) {
                  others.put(names.getOrDefault(column, column), shortened(column, value));
                }
              });
      all.computeIfAbsent(Combination.label(others), unused -> new ArrayList<>()).add(curve);
    }
    allGroups = all.size();
    all.entrySet().stream().limit(MOST_GROUPS).forEach(e -> groups.put(e.getKey(), e.getValue()));
    if (coloured.isEmpty()) {
      legend.add("");
    } else {
      label(names.getOrDefault(coloured, coloured), coloured);
    }
  }

  private List<String> values(String column) {
    return curves.stream().map(curve -> curve.settings().get(column)).distinct().toList();
  }

  /** A value that is cut short gets its number, since the rest may be all that sets it apart. */
  private String shortened(String column, String value) {
    return value.length() <= LONGEST_VALUE
        ? value
        : value.substring(0, LONGEST_VALUE - 10)
            + ("… (no. " + (values(column).indexOf(value) + 1) + ")");
  }

  /** The first entry names the key. Of many values, evenly spread ones are listed. */
  private void label(String name, String column) {
    List<String> values = values(column);
    int stride = (values.size() - 2) / (MOST_LABELS - 1) + 1;
    for (int k = 0; k < values.size(); k++) {
      boolean listed = values.size() <= MOST_LABELS || k % stride == 0 || k == values.size() - 1;
      legend.add(listed ? (k == 0 ? name + " = " : "") + shortened(column, values.get(k)) : "");
    }
  }

  private Color colour(int index) {
    return legend.size() <= DISTINCT_COLOURS
        ? Palette.series(index)
        : new ColourScale("", Palette.CURVES, 0, legend.size() - 1).colour(index);
  }

  /** Returns sentences on what the figures leave out. */
  String omissions() {
    return (legend.size() > MOST_LABELS
            ? " The colours follow the order of the values, of which the legend lists some."
            : "")
        + (allGroups > MOST_GROUPS
            ? " Only the first " + MOST_GROUPS + " of " + allGroups + " panels are drawn."
            : "");
  }

  /** Returns the quartiles, beside the root mean square if a steady one is predicted. */
  Figure errors() {
    boolean predicted = curves.stream().anyMatch(curve -> curve.predictedRms().isPresent());
    int columns = predicted ? 2 : columns();
    String shown = legend.size() <= MOST_LABELS ? "median and quartiles" : "median";
    String heading = capitalised(shown) + " of " + runs;
    List<Panel> panels = new ArrayList<>();
    groups.forEach(
        (title, group) -> {
          String statistic = predicted ? shown : "";
          Panel quartiles = panel(columns == 1 ? heading : title, statistic, quantity, columns);
          for (int k = 0; k < group.size() && group.size() <= MOST_LABELS; k++) {
            StudyCurve curve = group.get(k);
            quartiles.band(
                group.size() == 1 && legend.get(0).isEmpty() ? "quartiles" : "",
                times(curve),
                column(curve, step -> step.quartiles().lower()),
                column(curve, step -> step.quartiles().upper()),
                colour(k));
          }
          panels.add(lines(quartiles, group, step -> step.quartiles().median()));
          if (predicted) {
            panels.add(steady(panel(title, "root mean square", quantity, columns), group));
          }
        });
    DoubleSummaryStatistics range =
        curves.stream()
            .flatMapToDouble(
                curve ->
                    DoubleStream.concat(
                        curve.predictedRms().stream(),
                        curve.steps().stream()
                            .flatMapToDouble(
                                s ->
                                    DoubleStream.of(s.quartiles().lower(), s.quartiles().upper()))))
            .summaryStatistics();
    if (range.getMin() > 0 && range.getMax() > WIDE_RANGE * range.getMin()) {
      panels.forEach(Panel::logarithmic);
    }
    return figure(predicted ? "" : heading, panels, columns);
  }

  private Panel steady(Panel panel, List<StudyCurve> group) {
    lines(panel, group, StepErrors::rootMeanSquare);
    for (int k = 0; k < group.size(); k++) {
      StudyCurve curve = group.get(k);
      if (curve.predictedRms().isPresent()) {
        double level = curve.predictedRms().getAsDouble();
        // The black line is there for the legend, and the coloured one hides it.
        level(panel, "predicted steady state", curve, level, Palette.INK);
        level(panel, "", curve, level, colour(k));
      }
    }
    return panel;
  }

  /** Returns the coverage of the 95% intervals against time. */
  Figure coverage() {
    String heading = "Mean of " + runs;
    List<Panel> panels = new ArrayList<>();
    groups.forEach(
        (title, group) -> {
          Panel panel =
              panel(columns() == 1 ? heading : title, "", "coverage of 95% intervals", columns());
          lines(panel, group, StepErrors::coverage);
          group.forEach(curve -> level(panel, "0.95", curve, 0.95, Palette.INK));
          panels.add(panel);
        });
    return figure(heading, panels, columns());
  }

  private int columns() {
    boolean three = groups.size() % 3 == 0 || groups.size() > 4;
    return groups.size() == 1 ? 1 : three && titleWidth() <= WIDTHS[2] ? 3 : 2;
  }

  /** Returns the width of panel that the longest title needs, at about 8 points a character. */
  private int titleWidth() {
    return 8 * groups.keySet().stream().mapToInt(String::length).max().orElse(0) - 40;
  }

  private Panel panel(String group, String statistic, String vertical, int columns) {
    // The legend is one line below the panels, at about 7 points for each character.
    int legendWidth =
        legend.stream().mapToInt(text -> text.isEmpty() ? 0 : 7 * text.length() + 42).sum()
            + (statistic.isEmpty() ? 70 : 200);
    int width = Math.max(Math.max(WIDTHS[columns - 1], titleWidth()), legendWidth / columns - 70);
    boolean named = !group.isEmpty() && !statistic.isEmpty();
    return new Panel(
        named || statistic.isEmpty() ? group : capitalised(statistic) + " of " + runs,
        timeLabel,
        named ? statistic + " of the " + vertical : vertical,
        width,
        columns == 1 ? 300 : named ? 280 : columns == 2 ? 240 : 200);
  }

  private static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private Panel lines(Panel panel, List<StudyCurve> group, ToDoubleFunction<StepErrors> part) {
    for (int k = 0; k < group.size(); k++) {
      StudyCurve curve = group.get(k);
      if (curve.steps().size() == 1) {
        panel.marks(legend.get(k), times(curve), column(curve, part), colour(k));
      } else {
        panel.line(legend.get(k), times(curve), column(curve, part), colour(k));
      }
    }
    return panel;
  }

  private void level(Panel panel, String label, StudyCurve curve, double level, Color colour) {
    double[] t = times(curve);
    double margin = t.length == 1 ? 0.5 : 0;
    panel.dashes(
        label,
        new double[] {t[0] - margin, t[t.length - 1] + margin},
        new double[] {level, level},
        colour);
  }

  private double[] times(StudyCurve curve) {
    double start = curve.steps().get(0).time();
    return column(curve, step -> timestamps ? (step.time() - start) / timeUnit : step.time());
  }

  /** Of a long run, this takes evenly spread steps and the last. */
  private static double[] column(StudyCurve curve, ToDoubleFunction<StepErrors> part) {
    int count = curve.steps().size();
    int stride = (count - 1) / MOST_POINTS + 1;
    return IntStream.range(0, count)
        .filter(step -> step % stride == 0 || step == count - 1)
        .mapToObj(curve.steps()::get)
        .mapToDouble(part)
        .toArray();
  }

  private static Figure figure(String heading, List<Panel> panels, int columns) {
    Panel.shareVerticalRange(panels);
    // A single panel has the heading as its own title.
    return new Figure(
        columns == 1 ? "" : heading,
        IntStream.iterate(0, from -> from < panels.size(), from -> from + columns)
            .mapToObj(from -> panels.subList(from, Math.min(panels.size(), from + columns)))
            .toList());
  }
}
