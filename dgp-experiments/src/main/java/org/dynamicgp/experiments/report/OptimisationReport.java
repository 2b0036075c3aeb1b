package org.dynamicgp.experiments.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.optimise.BayesianOptimisation;
import org.dynamicgp.analysis.optimise.Optimum;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.TimeFormat;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.internal.ReportedQuantity;

/**
 * The present step of a Bayesian optimisation, as text and as a figure.
 *
 * <p>Users do not need it unless they want the output of {@code dgp place --goal} from Java,
 * because an {@link Optimum} holds the numbers.
 */
public final class OptimisationReport {
  private static final int MOST_PEAKS = 5;

  /** Peaks are listed until they hold this probability. */
  private static final double LISTED = 0.99;

  private final ModelFile model;
  private final BayesianOptimisation search;
  private final List<Sensor> chosen;
  private final List<Sensor> candidates;
  private final String time;

  /** Whether the field is defined everywhere, and not only where its covariates are known. */
  private final boolean everywhere;

  private final Optimum optimum;

  /**
   * Finds where the optimum probably is.
   *
   * @param chosen what the search has been asked for at this step
   * @param candidates those of the search; none if it may measure anywhere
   */
  public OptimisationReport(
      ModelFile model,
      BayesianOptimisation search,
      List<Sensor> chosen,
      List<Sensor> candidates,
      TimeFormat times) {
    this.model = model;
    this.search = search;
    this.chosen = List.copyOf(chosen);
    this.candidates = List.copyOf(candidates);
    time = "t = " + times.format(search.time());
    everywhere = ReportedQuantity.FIELD.covariates(model.model()).isEmpty();
    optimum = everywhere ? search.optimum() : search.optimumAmong(candidates);
  }

  /** Refuses to search without candidates if a new sensor needs covariates. */
  public static void requireCovariates(ModelFile model, List<Sensor> candidates) {
    List<String> needed = ReportedQuantity.WITH_OFFSETS.covariates(model.model());
    if (candidates.isEmpty() && !needed.isEmpty()) {
      throw new InputException(
          (ReportedQuantity.user(model.model(), needed.get(0)) + " the covariate " + needed.get(0))
              + ", which is not known between the sensors; give --candidates that have this"
              + " column");
    }
  }

  /** Returns lines for a terminal: the optimum's value, and the places in which it may lie. */
  public List<String> summary() {
    List<String> lines = new ArrayList<>();
    if (everywhere) {
      describe("The " + search.goal(), optimum, lines);
    }
    if (!candidates.isEmpty()) {
      describe(
          "Among the candidates, the " + search.goal(),
          everywhere ? search.optimumAmong(candidates) : optimum,
          lines);
    }
    return lines;
  }

  private void describe(String subject, Optimum found, List<String> lines) {
    List<String> components = model.model().components();
    String of = components.size() == 1 ? "" : " of " + components.get(chosen.get(0).component());
    Optimum.Interval values = found.interval();
    double width = values.upper() - values.lower();
    lines.add(
        (subject + of + " at " + time + " is about " + rounded(found.value(), width))
            + (" (95% interval " + rounded(values.lower(), width) + " to ")
            + (rounded(values.upper(), width) + ")."));
    boolean intervals = !found.peaks().get(0).intervals().isEmpty();
    lines.add("  probability  place" + (intervals ? " (95% interval)" : ""));
    double listed = 0;
    int count = 0;
    for (; count < Math.min(MOST_PEAKS, found.peaks().size()) && listed < LISTED; count++) {
      Optimum.Peak peak = found.peaks().get(count);
      lines.add(row(peak.probability(), position(peak)));
      listed += peak.probability();
    }
    if (count < found.peaks().size()) {
      lines.add(row(1 - listed, "elsewhere"));
    }
  }

  private static String row(double probability, String place) {
    long percent = Math.round(100 * probability);
    String shown = percent == 0 ? "<1" : percent == 100 ? ">99" : String.valueOf(percent);
    return String.format("%12s%%  %s", shown, place);
  }

  private String position(Optimum.Peak peak) {
    return IntStream.range(0, model.domain().dimension())
        .mapToObj(k -> model.domain().axis(k).name() + " = " + coordinate(peak, k))
        .collect(Collectors.joining(", "));
  }

  private String coordinate(Optimum.Peak peak, int k) {
    double x = peak.site().position()[k];
    if (peak.intervals().isEmpty()) {
      return Text.number(x, 15);
    }
    Axis axis = model.domain().axis(k);
    Optimum.Interval interval = peak.intervals().get(k);
    boolean wraps = interval.lower() > interval.upper();
    double width = interval.upper() - interval.lower() + (wraps ? axis.length() : 0);
    return (rounded(x, width) + " (" + rounded(interval.lower(), width) + " to ")
        + (rounded(interval.upper(), width) + (wraps ? ", through the ends)" : ")"));
  }

  /** Writes a number to the second digit of its interval's width, whatever its own size is. */
  private static String rounded(double value, double width) {
    if (width <= 1e-9 * Math.abs(value)) {
      return Text.number(value, 10);
    }
    int decimals = 1 - (int) Math.floor(Math.log10(width));
    return Text.number(
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue());
  }

  /** Returns the predicted field, its bound, the chosen sensors and where the optimum may lie. */
  public Figure figure() {
    OptimisationPanels panels = new OptimisationPanels(model, search, optimum, chosen);
    return new Figure(
        "The search for the " + search.goal() + " at " + time,
        List.of(everywhere ? panels.ofField() : panels.ofCandidates(candidates)));
  }
}
