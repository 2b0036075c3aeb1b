package org.dynamicgp.experiments.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.dynamicgp.analysis.place.Layout;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.io.internal.Names;

/**
 * The errors of a layout of sensors as text, CSV and a figure.
 *
 * <p>Users do not need it unless they want the output of {@code dgp place} from Java, because a
 * {@link Layout} holds the sensors and their errors.
 */
public final class PlacementReport {
  private static final int DIGITS = 4;

  private final ModelFile model;
  private final Layout layout;
  private final List<Layout.Comparison> byCount;

  /** Compares the layout with even spacing and with fewer sensors, which takes a short search. */
  public PlacementReport(ModelFile model, Layout layout) {
    this.model = model;
    this.layout = layout;
    byCount = layout.byCount();
  }

  /** Returns the place of a component among the model's, or refuses a name that is not there. */
  public static int component(ModelFile model, String name) {
    List<String> names = model.model().components();
    int index = names.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(Names.unknown("component", name, names));
    }
    return index;
  }

  /** Returns the warnings of the layout, and of the keys of the model file that it ignores. */
  public List<Warning> diagnostics() {
    return IgnoredMethod.before(layout.diagnostics(), model);
  }

  /** Writes {@code sensors,placed,even}; a cell is empty where the error has no bound. */
  public void writeErrors(Output output) {
    output.row(List.of("sensors", "placed", "even"));
    byCount.forEach(row -> output.row(List.of(row.count(), cell(row.placed()), cell(row.even()))));
  }

  private static Object cell(double error) {
    return Double.isFinite(error) ? error : "";
  }

  /** Returns the errors as lines for a terminal. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    int installed = layout.installed().size();
    lines.add(
        "Expected squared L2 error"
            + subject()
            + " "
            + period(layout)
            + (installed > 0 ? ", with " + installed + " installed" : "")
            + ":");
    lines.add(line("new sensors", "placed", "evenly spaced", "saved"));
    for (Layout.Comparison row : byCount) {
      double saved = 100 * (1 - row.placed() / row.even());
      boolean compared = row.count() > 0 && Double.isFinite(row.even()) && Double.isFinite(saved);
      lines.add(
          line(
              String.valueOf(row.count()),
              shown(row.placed()),
              shown(row.even()),
              compared ? String.format(Locale.ROOT, "%.1f%%", Math.max(0, saved)) : ""));
    }
    if (!layout.basis().equals(model.basis())) {
      lines.add(
          "Computed on "
              + describe(layout.basis())
              + " functions, as the model's "
              + describe(model.basis())
              + " functions would misjudge the sensors; estimate with as many to reach these"
              + " errors.");
    }
    return lines;
  }

  private String subject() {
    List<String> names = model.model().components();
    return names.size() == 1
        ? ""
        : layout.targets().stream()
            .map(names::get)
            .collect(Collectors.joining(" plus ", " of ", ""));
  }

  static String period(Layout layout) {
    int steps = layout.horizon().orElse(0);
    return steps == 0
        ? "in steady state"
        : steps == 1 ? "at the next step" : "over " + steps + " steps";
  }

  private static String describe(Basis basis) {
    return basis.factors().stream()
            .map(factor -> String.valueOf(factor.size()))
            .collect(Collectors.joining(" by "))
        + basis.factors().get(0).type().map(type -> " " + type).orElse("");
  }

  private static String line(String count, String placed, String even, String saved) {
    return String.format("%13s %12s %15s %7s", count, placed, even, saved).stripTrailing();
  }

  private static String shown(double error) {
    return Double.isFinite(error) ? Text.number(error, DIGITS) : "unbounded";
  }

  /** Returns the sd of the estimate under both layouts, and the error against the count. */
  public Figure figure() {
    List<Panel> panels =
        new ArrayList<>(PlacementPanels.sds(layout, model.domain(), model.model().components()));
    panels.add(PlacementPanels.errors(PlacementPanels.errorPanel(layout), byCount));
    return new Figure(List.of(panels));
  }
}
