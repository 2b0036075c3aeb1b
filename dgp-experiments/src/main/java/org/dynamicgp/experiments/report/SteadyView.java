package org.dynamicgp.experiments.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dynamicgp.analysis.budget.NamedMode;
import org.dynamicgp.analysis.budget.Overconfidence;
import org.dynamicgp.analysis.budget.PrintedEquations;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.analysis.budget.SteadyBudget;
import org.dynamicgp.analysis.budget.SteadyFilter;
import org.dynamicgp.analysis.steady.Mode;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/** Steady error budgets as tables, JSON and a figure. */
final class SteadyView implements BudgetView {
  private static final List<String> SIZE = List.of("M");

  private final SteadyAnalysis analysis;
  private final List<String> components;
  private final boolean printed;
  private final Map<Basis, SteadyBudget> budgets = new HashMap<>();
  private final Map<Basis, Optional<PrintedEquations>> equations = new HashMap<>();

  /** Prepares, with the paper's printed equations beside the right ones if asked. */
  SteadyView(SteadyAnalysis analysis, List<String> components, boolean printed) {
    this.analysis = analysis;
    this.components = components;
    this.printed = printed;
  }

  private Optional<PrintedEquations> asPrinted(Basis basis) {
    return equations.computeIfAbsent(basis, analysis::asPrinted);
  }

  private SteadyBudget budget(Basis basis) {
    return budgets.computeIfAbsent(basis, analysis::budget);
  }

  @Override
  public boolean meets(Basis basis, double fraction) {
    return analysis.meets(basis, fraction);
  }

  @Override
  public boolean hasFloor(Basis any) {
    return analysis.exactTotal().isPresent();
  }

  @Override
  public int cheap() {
    return 100;
  }

  @Override
  public String scope() {
    return "in steady state";
  }

  @Override
  public Map<String, Object> header() {
    SteadyAnalysis.Spectrum spectrum = analysis.operatorSpectrum(1);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("operator_radius", spectrum.moduli().get(0));
    json.put(
        "operator_radius_uncertainty",
        spectrum.moduli().get(0).isPresent() ? spectrum.accuracy().uncertainty() : Double.NaN);
    return json;
  }

  @Override
  public BudgetEntry entry(Basis basis) {
    SteadyBudget budget = budget(basis);
    SteadyFilter filter = budget.filter();
    Optional<Overconfidence> gap = budget.overconfidence();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("transition_radius", filter.transitionRadius());
    json.put("closed_loop_radius", filter.closedLoopRadius());
    json.put("detectable", filter.detectable());
    json.put("stabilizable", filter.stabilizable());
    json.put("leakage_gap", gap.map(Overconfidence::leakage));
    json.put("aliasing_gap", gap.map(Overconfidence::aliasing));
    json.put("gap_norm", gap.map(Overconfidence::norm));
    json.put("gap_bound", gap.map(Overconfidence::bound));
    json.put("paper_gap_bound", gap.map(Overconfidence::paperBound));
    json.put("undetectable_modes", filter.undetectable().stream().map(SteadyView::json).toList());
    json.put(
        "unstabilizable_modes", filter.unstabilizable().stream().map(SteadyView::json).toList());
    json.putAll(BudgetEntry.components(components, budget.components()));
    if (printed) {
      json.put("as_printed", asPrinted(basis).map(SteadyView::json));
    }
    return new BudgetEntry(basis, budget.split(), budget.accuracy(), budget.notes(), json);
  }

  private static Map<String, Object> json(NamedMode named) {
    Mode mode = named.mode();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("functions", named.functions());
    json.put("modulus", mode.modulus());
    json.put("angle", mode.angle());
    json.put("dimension", mode.shapes().numCols);
    return json;
  }

  private static Map<String, Object> json(PrintedEquations equations) {
    Map<String, Object> json = BudgetEntry.json(equations.split());
    json.put("closed_loop_radius", equations.closedLoopRadius());
    json.put("closed_loop_norm", equations.closedLoopNorm());
    json.put("gap_bound", equations.bound());
    return json;
  }

  @Override
  public String tables(List<Basis> bases) {
    return errors(bases)
        + "\n"
        + gaps(bases)
        + "\n"
        + stability(bases)
        + (printed ? "\n" + printed(bases) : "");
  }

  private String errors(List<Basis> bases) {
    boolean several = components.size() > 1;
    BudgetTable table =
        new BudgetTable(several ? List.of("M", "component") : SIZE, BudgetTable.TERMS);
    for (Basis basis : bases) {
      String size = BasisSizes.label(basis);
      table.add(
          several ? List.of(size, "all") : List.of(size), BudgetTable.terms(budget(basis).split()));
      for (int c = 0; several && c < components.size(); c++) {
        table.add(
            List.of("", components.get(c)), BudgetTable.terms(budget(basis).components().get(c)));
      }
    }
    return table.toString();
  }

  private String gaps(List<Basis> bases) {
    BudgetTable table =
        new BudgetTable(
            SIZE, List.of("from leakage", "from aliasing", "norm", "bound", "paper's bound"));
    for (Basis basis : bases) {
      Split split = budget(basis).split();
      List<OptionalDouble> cells =
          budget(basis)
              .overconfidence()
              .map(
                  gap ->
                      Stream.concat(
                              DoubleStream.of(
                                      gap.leakage(), gap.aliasing(), gap.norm(), gap.bound())
                                  .mapToObj(OptionalDouble::of),
                              Stream.of(gap.paperBound()))
                          .toList())
              .orElse(Collections.nCopies(5, OptionalDouble.empty()));
      table.add(
          List.of(BasisSizes.label(basis)),
          cells.stream().map(cell -> BudgetTable.error(cell, split)).toList());
    }
    return "The gap between the true covariance and the reported one\n\n" + table;
  }

  private String stability(List<Basis> bases) {
    BudgetTable table =
        new BudgetTable(
            SIZE, List.of("transition radius", "closed-loop radius", "detectable", "stabilizable"));
    for (Basis basis : bases) {
      SteadyFilter filter = budget(basis).filter();
      table.add(
          List.of(BasisSizes.label(basis)),
          List.of(
              BudgetTable.ratio(OptionalDouble.of(filter.transitionRadius())),
              BudgetTable.ratio(filter.closedLoopRadius()),
              filter.detectable() ? "yes" : "no",
              filter.stabilizable() ? "yes" : "no"));
    }
    SteadyAnalysis.Spectrum spectrum = analysis.operatorSpectrum(1);
    OptionalDouble radius = spectrum.moduli().get(0);
    String value =
        radius.isEmpty()
            ? "undetermined"
            : BudgetTable.ratio(radius)
                + (spectrum.accuracy().converged()
                    ? ""
                    : " (unconverged, give or take "
                        + Text.number(spectrum.accuracy().uncertainty(), 1)
                        + ")");
    return "Stability; the operator's spectral radius is " + value + "\n\n" + table;
  }

  private String printed(List<Basis> bases) {
    BudgetTable table =
        new BudgetTable(
            SIZE,
            List.of(
                "noise-limited",
                "gap",
                "total",
                "closed-loop radius",
                "closed-loop norm",
                "bound"));
    for (Basis basis : bases) {
      table.add(
          List.of(BasisSizes.label(basis)),
          asPrinted(basis)
              .map(SteadyView::cells)
              .orElse(Collections.nCopies(6, BudgetTable.MISSING)));
    }
    return "The paper's equations as printed, for comparison only: they do not describe the"
        + " filter\n\n"
        + table;
  }

  private static List<String> cells(PrintedEquations equations) {
    Split split = equations.split();
    return List.of(
        BudgetTable.error(split.noiseLimited(), split),
        BudgetTable.error(split.truncationGap(), split),
        BudgetTable.error(split.total(), split),
        BudgetTable.ratio(OptionalDouble.of(equations.closedLoopRadius())),
        BudgetTable.ratio(OptionalDouble.of(equations.closedLoopNorm())),
        BudgetTable.error(equations.bound(), split));
  }

  @Override
  public Figure figure(List<Basis> bases, OptionalDouble tolerance) {
    List<Basis> sorted =
        bases.stream().distinct().sorted(Comparator.comparingInt(Basis::size)).toList();
    double[] sizes = sorted.stream().mapToDouble(Basis::size).toArray();
    List<Split> splits = sorted.stream().map(basis -> budget(basis).split()).toList();
    List<Panel> panels =
        new ArrayList<>(
            List.of(BudgetPanels.againstSize("Error in steady state", sizes, splits, true)));
    BudgetPanels.excess(sizes, splits, tolerance).ifPresent(panels::add);
    return new Figure(List.of(panels));
  }
}
