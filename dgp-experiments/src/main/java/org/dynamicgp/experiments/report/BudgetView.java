package org.dynamicgp.experiments.report;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.io.chart.Figure;

/** One kind of error budget, for any basis, in the forms that the report needs. */
interface BudgetView {
  /** Returns whether the total error is within a fraction of the exact DGP's. */
  boolean meets(Basis basis, double fraction);

  /** Returns whether the exact DGP's error is known. It does not depend on the basis. */
  boolean hasFloor(Basis any);

  /** Returns up to how many coefficients every size is cheap enough to try in a search. */
  int cheap();

  /** Returns the warnings that hold on any basis. */
  List<Warning> diagnostics();

  BudgetEntry entry(Basis basis);

  /** Returns what the errors are, such as "in steady state". */
  String scope();

  /** Returns the keys of the JSON document that no basis changes. */
  Map<String, Object> header();

  String tables(List<Basis> bases);

  Figure figure(List<Basis> bases, OptionalDouble tolerance);
}
