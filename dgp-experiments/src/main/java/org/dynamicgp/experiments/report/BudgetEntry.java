package org.dynamicgp.experiments.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.budget.Accuracy;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.core.basis.Basis;

/**
 * What is reported of one basis.
 *
 * @param split its steady error, or its mean error over a horizon
 * @param details its further keys in JSON
 */
record BudgetEntry(
    Basis basis, Split split, Accuracy accuracy, List<String> notes, Map<String, Object> details) {
  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("size", BasisSizes.value(basis));
    json.put("functions", basis.size());
    json.putAll(json(split));
    json.put("converged", accuracy.converged());
    json.put("uncertainty", accuracy.uncertainty());
    json.put("fine_grid", accuracy.grid());
    json.put("notes", notes);
    json.putAll(details);
    return json;
  }

  static Map<String, Object> json(Split split) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("noise_limited", split.noiseLimited());
    json.put("truncation_gap", split.truncationGap());
    json.put("out_of_subspace", split.outOfSubspace());
    json.put("total", split.total());
    json.put("exact_total", split.exactTotal());
    return json;
  }

  /** Returns the key {@code components}, if the state has several. */
  static Map<String, Object> components(List<String> names, List<Split> splits) {
    Map<String, Object> each = new LinkedHashMap<>();
    IntStream.range(0, names.size()).forEach(c -> each.put(names.get(c), json(splits.get(c))));
    return names.size() == 1 ? Map.of() : Map.of("components", each);
  }
}
