package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/** Sums of values, arranged by the distinct sites that they read. */
final class SiteIndex {
  final List<EvaluationSite> list = new ArrayList<>();
  final Map<EvaluationSite, Integer> places = new HashMap<>();
  final int functionals;

  // For each atom its functional, site and weight, and the previous atom at that site or -1.
  private final int[] functional;
  private final int[] site;
  private final double[] weight;
  private final int[] previous;
  private final int[] last;

  SiteIndex(List<List<Atom>> sums) {
    functionals = sums.size();
    int count = sums.stream().mapToInt(List::size).sum();
    functional = new int[count];
    site = new int[count];
    weight = new double[count];
    previous = new int[count];
    last = new int[count];
    Arrays.fill(last, -1);
    int a = 0;
    for (int i = 0; i < functionals; i++) {
      for (Atom atom : sums.get(i)) {
        site[a] = places.computeIfAbsent(atom.site(), fresh -> list.size());
        if (site[a] == list.size()) {
          list.add(atom.site());
        }
        functional[a] = i;
        weight[a] = atom.weight();
        previous[a] = last[site[a]];
        last[site[a]] = a;
        a++;
      }
    }
  }

  /** Returns the sums, given the value at each site. */
  double[] gather(double[] values) {
    double[] sums = new double[functionals];
    for (int a = 0; a < site.length; a++) {
      sums[functional[a]] += weight[a] * values[site[a]];
    }
    return sums;
  }

  /** Adds a multiple of a site's row to the row of each sum that reads it. */
  void spread(int place, double factor, double[] row, DMatrixRMaj rows) {
    for (int a = last[place]; a >= 0; a = previous[a]) {
      Dense.axpy(factor * weight[a], row, 0, rows.data, functional[a] * row.length, row.length);
    }
  }
}
