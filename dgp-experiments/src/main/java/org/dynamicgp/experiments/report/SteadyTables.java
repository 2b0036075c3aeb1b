package org.dynamicgp.experiments.report;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.dynamicgp.analysis.budget.OperatorSpectrum;
import org.dynamicgp.analysis.budget.PrintedEquations;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.analysis.budget.SteadyBudget;
import org.dynamicgp.analysis.budget.SteadyFilter;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;

/** The tables of steady error budgets, with a row for each basis. */
record SteadyTables(List<Basis> bases, Function<Basis, SteadyBudget> budgets) {
  private static final List<String> SIZE = List.of("M");

  String errors(List<String> components) {
    boolean several = components.size() > 1;
    BudgetTable table =
        new BudgetTable(several ? List.of("M", "component") : SIZE, BudgetTable.TERMS);
    for (Basis basis : bases) {
      String size = BasisSizes.label(basis);
      table.add(
          several ? List.of(size, "all") : List.of(size),
          BudgetTable.terms(budgets.apply(basis).split()));
      for (int c = 0; several && c < components.size(); c++) {
        table.add(
            List.of("", components.get(c)),
            BudgetTable.terms(budgets.apply(basis).components().get(c)));
      }
    }
    return table.toString();
  }

  String gaps() {
    BudgetTable table =
        new BudgetTable(
            SIZE, List.of("from leakage", "from aliasing", "norm", "bound", "paper's bound"));
    for (Basis basis : bases) {
      Split split = budgets.apply(basis).split();
      List<OptionalDouble> cells =
          budgets
              .apply(basis)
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

  String stability(OperatorSpectrum spectrum) {
    BudgetTable table =
        new BudgetTable(
            SIZE, List.of("transition radius", "closed-loop radius", "detectable", "stabilizable"));
    for (Basis basis : bases) {
      SteadyFilter filter = budgets.apply(basis).filter();
      table.add(
          List.of(BasisSizes.label(basis)),
          List.of(
              BudgetTable.ratio(OptionalDouble.of(filter.transitionRadius())),
              BudgetTable.ratio(filter.closedLoopRadius()),
              filter.detectable() ? "yes" : "no",
              filter.stabilizable() ? "yes" : "no"));
    }
    OptionalDouble radius = spectrum.radius();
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

  String printed(Function<Basis, Optional<PrintedEquations>> equations) {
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
          equations
              .apply(basis)
              .map(SteadyTables::cells)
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
}
