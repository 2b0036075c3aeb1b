package org.dynamicgp.core.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Covariances between two sets of sums of values, at one step after another. Sites that have not
 * moved since the last call keep their covariances.
 */
final class PairCovariances {
  private static final long KEPT = 4_000_000;

  private Map<EvaluationSite, double[]> known = Map.of();
  private Map<EvaluationSite, Integer> columns = Map.of();
  private @Nullable GaussianSource last;

  /** Adds a multiple of the covariances to out, which has a row for each of the first sums. */
  void add(
      GaussianSource source,
      double factor,
      List<List<Atom>> first,
      SiteIndex second,
      DMatrixRMaj out) {
    SiteIndex rows = new SiteIndex(first);
    int[] before =
        second.list.stream()
            .mapToInt(site -> source.equals(last) ? columns.getOrDefault(site, -1) : -1)
            .toArray();
    Map<EvaluationSite, double[]> kept = new HashMap<>();
    for (int u = 0; u < rows.list.size(); u++) {
      EvaluationSite site = rows.list.get(u);
      double[] old = known.get(site);
      double[] row = new double[before.length];
      for (int v = 0; v < row.length; v++) {
        row[v] =
            old != null && before[v] >= 0
                ? old[before[v]]
                : source.between(site, second.list.get(v));
      }
      if ((long) u * row.length < KEPT) {
        kept.put(site, row);
      }
      rows.spread(u, factor, second.gather(row), out);
    }
    known = kept;
    columns = second.places;
    last = source;
  }
}
