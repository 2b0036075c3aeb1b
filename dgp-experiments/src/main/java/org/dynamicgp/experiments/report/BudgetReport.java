package org.dynamicgp.experiments.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.dynamicgp.analysis.budget.HorizonAnalysis;
import org.dynamicgp.analysis.budget.SizeSearch;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Schedule;
import org.dynamicgp.io.chart.Figure;

/**
 * The error budgets of a model file at several sizes of its basis: as text, JSON and a figure.
 *
 * <p>Users do not need it unless they want the output of {@code dgp analyze} from Java, because
 * {@code SteadyAnalysis} and {@code HorizonAnalysis} give the numbers themselves.
 */
public final class BudgetReport {
  /** The search for a size ends at this many coefficients. */
  private static final int MOST_COEFFICIENTS = 800;

  private final ModelFile model;
  private final BasisSizes sizes;
  private final BudgetView view;
  private final OptionalDouble tolerance;
  private final Optional<Basis> smallest;
  private final List<Basis> bases;
  private final String heading;

  /**
   * What to analyse.
   *
   * @param sizes each a number, or one for each axis as in 14x20; with none, the size that meets
   *     the tolerance or else the model's own
   * @param tolerance by what fraction the total error may be above the exact DGP's
   * @param horizon the number of steps from the prior, in place of the steady state
   * @param largestGrid the most coefficients of the fine grid
   * @param asPrinted whether to add what the paper's equations give as printed
   */
  public record Request(
      List<String> sizes,
      OptionalDouble tolerance,
      OptionalInt horizon,
      OptionalInt largestGrid,
      boolean asPrinted) {
    /** Checks the numbers. */
    public Request {
      tolerance.ifPresent(fraction -> Require.positive("--tolerance", fraction));
      horizon.ifPresent(
          steps -> Range.closed(1, HorizonAnalysis.MOST_STEPS).check("--horizon", steps));
    }
  }

  /** Analyses the filter with the sensors of a points file, which move if it has a column t. */
  public BudgetReport(ModelFile model, Path sensors, Request request) {
    this.model = model;
    sizes = new BasisSizes(model);
    tolerance = request.tolerance;
    List<Basis> named = request.sizes.stream().map(sizes::parse).toList();
    if (named.isEmpty() && tolerance.isEmpty()) {
      model.requireDenseBasis("the analysis");
    }
    Schedule schedule = Schedule.read(sensors, model, request.horizon, HorizonAnalysis.MOST_STEPS);
    view = view(model.model(), schedule, request);
    smallest = tolerance.isPresent() ? search(tolerance.getAsDouble()) : Optional.empty();
    bases = named.isEmpty() ? List.of(smallest.orElse(model.basis())) : named;
    int count = schedule.steps().get(0).size();
    heading =
        "Expected squared L2 error "
            + view.scope()
            + ", with "
            + (schedule.moving() ? "moving sensors" : count + (count == 1 ? " sensor" : " sensors"))
            + " and the "
            + sizes.family()
            + " basis";
  }

  private static BudgetView view(Model model, Schedule schedule, Request request) {
    OptionalInt largest = request.largestGrid;
    if (request.horizon.isEmpty() && !schedule.moving()) {
      SteadyAnalysis steady = SteadyAnalysis.of(model, schedule.steps().get(0));
      return new SteadyView(
          largest.isPresent() ? steady.withLargestGrid(largest.getAsInt()) : steady,
          model,
          request.asPrinted);
    }
    if (request.asPrinted) {
      throw new InputException(
          "--as-printed is about the steady state, so it needs fixed sensors and no --horizon");
    }
    HorizonAnalysis horizon = HorizonAnalysis.of(model, schedule.steps());
    return new HorizonView(
        largest.isPresent() ? horizon.withLargestGrid(largest.getAsInt()) : horizon,
        schedule,
        model.components());
  }

  private Optional<Basis> search(double fraction) {
    if (!hasFloor()) {
      return Optional.empty();
    }
    OptionalInt found =
        SizeSearch.smallest(
            sizes.least(),
            largest(view.cheap()),
            largest(MOST_COEFFICIENTS),
            size -> view.meets(sizes.scaled(size), fraction));
    return found.stream().mapToObj(sizes::scaled).findFirst();
  }

  private boolean hasFloor() {
    return view.hasFloor(sizes.scaled(sizes.least()));
  }

  private int largest(int coefficients) {
    return sizes.largest(coefficients / model.model().components().size());
  }

  /** Returns the bases that were named, and the one that was found. */
  private List<Basis> shown() {
    return Stream.concat(bases.stream(), smallest.stream()).distinct().toList();
  }

  /** Returns what the user should know, such as the keys of the model file that are ignored. */
  public List<Warning> diagnostics() {
    return IgnoredMethod.before(view.diagnostics(), model);
  }

  /** Returns the report for a reader. */
  public String text() {
    StringBuilder text = new StringBuilder(heading + "\n\n" + view.tables(shown()));
    Map<String, List<String>> notes = new LinkedHashMap<>();
    for (Basis basis : shown()) {
      view.entry(basis)
          .notes()
          .forEach(
              note ->
                  notes
                      .computeIfAbsent(note, unused -> new ArrayList<>())
                      .add(BasisSizes.label(basis)));
    }
    List<String> remarks = new ArrayList<>(caveats());
    notes.forEach(
        (note, at) ->
            remarks.add(
                (at.size() == shown().size() ? "" : "M = " + String.join(", ", at) + ": ") + note));
    if (shown().stream().map(view::entry).anyMatch(entry -> !entry.accuracy().converged())) {
      remarks.add("--fine-grid allows a finer grid, which takes longer.");
    }
    tolerance.ifPresent(fraction -> remarks.add(verdict(fraction)));
    remarks.forEach(remark -> text.append('\n').append(BudgetTable.paragraph(remark)));
    return text.toString();
  }

  /** Returns the report as a JSON document. */
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("basis", sizes.family());
    json.putAll(view.header());
    json.put("notes", caveats());
    if (tolerance.isPresent()) {
      json.put("tolerance", tolerance);
      json.put("smallest_size", smallest.map(BasisSizes::value));
      json.put("verdict", verdict(tolerance.getAsDouble()));
    }
    json.put("sizes", bases.stream().map(basis -> view.entry(basis).json()).toList());
    return json;
  }

  /** Returns the terms against the size of the basis, or against the step for a horizon. */
  public Figure figure() {
    List<Basis> shown = shown();
    // One size would be a single column of dots.
    return view.figure(
        view instanceof SteadyView && shown.size() == 1 ? sizes.upTo(shown.get(0)) : shown,
        tolerance);
  }

  private String verdict(double fraction) {
    String within = " within " + Text.number(100 * fraction, 6) + "% of the exact DGP's";
    if (smallest.isPresent()) {
      int complete = largest(view.cheap());
      boolean certain = smallest.get().size() <= sizes.scaled(complete + 1).size();
      return "The smallest size "
          + (certain ? "" : "found ")
          + "whose total error is"
          + within
          + " is M = "
          + BasisSizes.label(smallest.get())
          + "."
          + (certain
              ? ""
              : " Above M = "
                  + BasisSizes.label(sizes.scaled(complete))
                  + " not every size was tried.");
    }
    return hasFloor()
        ? "No size up to M = "
            + BasisSizes.label(sizes.scaled(largest(MOST_COEFFICIENTS)))
            + " was found whose total error is"
            + within
            + "."
        : "No size meets the tolerance, because the exact DGP's error is not available to compare"
            + " with.";
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    if (model.model().residual() == Residual.MODEL) {
      caveats.add(
          "These figures are for the filter with 'residual: ignore', although the model has"
              + " 'residual: model'.");
    }
    if (!model.model().inputs().isEmpty()) {
      caveats.add(
          "The known inputs are taken as zero. What they put outside the basis would add to the"
              + " error.");
    }
    return caveats;
  }
}
