package org.dynamicgp.experiments.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.budget.HorizonAnalysis;
import org.dynamicgp.analysis.budget.HorizonBudget;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.io.Schedule;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;

/** Error budgets step by step as tables, JSON and a figure. */
final class HorizonView implements BudgetView {
  /** A longer horizon is thinned in the table; JSON has every step. */
  private static final int MOST_ROWS = 25;

  private final HorizonAnalysis analysis;
  private final Schedule schedule;
  private final List<String> components;
  private final Map<Basis, HorizonBudget> budgets = new HashMap<>();

  HorizonView(HorizonAnalysis analysis, Schedule schedule, List<String> components) {
    this.analysis = analysis;
    this.schedule = schedule;
    this.components = components;
  }

  private HorizonBudget budget(Basis basis) {
    return budgets.computeIfAbsent(basis, analysis::budget);
  }

  @Override
  public boolean meets(Basis basis, double fraction) {
    return analysis.meets(basis, fraction);
  }

  @Override
  public boolean hasFloor(Basis any) {
    return budget(any).mean().exactTotal().isPresent();
  }

  @Override
  public List<Warning> diagnostics() {
    return analysis.diagnostics();
  }

  @Override
  public int cheap() {
    return 32;
  }

  @Override
  public String scope() {
    return "over " + schedule.steps().size() + (schedule.steps().size() == 1 ? " step" : " steps");
  }

  @Override
  public Map<String, Object> header() {
    return Map.of("horizon", schedule.steps().size());
  }

  @Override
  public BudgetEntry entry(Basis basis) {
    HorizonBudget budget = budget(basis);
    List<Map<String, Object>> steps = new ArrayList<>();
    for (int step = 0; step < budget.steps().size(); step++) {
      Map<String, Object> json = new LinkedHashMap<>();
      double t = schedule.times().time(step);
      json.put("step", step);
      json.put("t", schedule.format().isTimestamp() ? schedule.format().format(t) : t);
      json.putAll(BudgetEntry.json(budget.split(step)));
      json.putAll(BudgetEntry.components(components, budget.steps().get(step)));
      steps.add(json);
    }
    return new BudgetEntry(
        basis, budget.mean(), budget.accuracy(), budget.notes(), Map.of("steps", steps));
  }

  @Override
  public String tables(List<Basis> bases) {
    boolean several = components.size() > 1;
    BudgetTable table =
        new BudgetTable(
            several ? List.of("M", "t", "component") : List.of("M", "t"), BudgetTable.TERMS);
    for (Basis basis : bases) {
      HorizonBudget budget = budget(basis);
      String size = BasisSizes.label(basis);
      for (int step : shown()) {
        String t = schedule.format().format(schedule.times().time(step));
        for (int c = 0; c < components.size(); c++) {
          table.add(
              several ? List.of(size, t, components.get(c)) : List.of(size, t),
              BudgetTable.terms(budget.steps().get(step).get(c)));
        }
      }
      table.add(
          several ? List.of(size, "mean", "all") : List.of(size, "mean"),
          BudgetTable.terms(budget.mean()));
    }
    return table.toString();
  }

  /** Returns the first steps, the last, and some in between at a round spacing. */
  private int[] shown() {
    int count = schedule.steps().size();
    int spacing =
        IntStream.iterate(1, power -> 10 * power)
            .flatMap(power -> IntStream.of(power, 2 * power, 5 * power))
            .filter(candidate -> count <= MOST_ROWS * candidate)
            .findFirst()
            .orElseThrow();
    return IntStream.range(0, count)
        .filter(step -> step < 3 || step % spacing == 0 || step == count - 1)
        .toArray();
  }

  @Override
  public Figure figure(List<Basis> bases, OptionalDouble tolerance) {
    List<Panel> panels = new ArrayList<>();
    for (Basis basis : bases) {
      List<Split> splits =
          IntStream.range(0, schedule.steps().size()).mapToObj(budget(basis)::split).toList();
      panels.add(BudgetPanels.againstStep("M = " + BasisSizes.label(basis), splits));
    }
    Panel.shareVerticalRange(panels);
    List<List<Panel>> rows = new ArrayList<>();
    for (int from = 0; from < panels.size(); from += 2) {
      rows.add(panels.subList(from, Math.min(from + 2, panels.size())));
    }
    return new Figure(rows);
  }
}
