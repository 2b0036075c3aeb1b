package org.dynamicgp.experiments.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dynamicgp.analysis.budget.NamedMode;
import org.dynamicgp.analysis.budget.OperatorSpectrum;
import org.dynamicgp.analysis.budget.Overconfidence;
import org.dynamicgp.analysis.budget.PrintedEquations;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.analysis.budget.SteadyBudget;
import org.dynamicgp.analysis.budget.SteadyFilter;
import org.dynamicgp.analysis.steady.Mode;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/** Steady error budgets as tables, JSON and a figure. */
final class SteadyView implements BudgetView {

  private final SteadyAnalysis analysis;
  private final List<String> components;
  private final boolean printed;
  private final OperatorSpectrum spectrum;
  private final Map<Basis, SteadyBudget> budgets = new HashMap<>();
  private final Map<Basis, Optional<PrintedEquations>> equations = new HashMap<>();

  /** Prepares, with the paper's printed equations beside the right ones if asked. */
  SteadyView(SteadyAnalysis analysis, Model model, boolean printed) {
    this.analysis = analysis;
    components = model.components();
    spectrum = OperatorSpectrum.of(model, 1);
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
  public List<Warning> diagnostics() {
    return analysis.diagnostics();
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
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("operator_radius", spectrum.radius());
    json.put(
        "operator_radius_uncertainty",
        spectrum.radius().isPresent() ? spectrum.accuracy().uncertainty() : Double.NaN);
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
    SteadyTables tables = new SteadyTables(bases, this::budget);
    return tables.errors(components)
        + "\n"
        + tables.gaps()
        + "\n"
        + tables.stability(spectrum)
        + (printed ? "\n" + tables.printed(this::asPrinted) : "");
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
