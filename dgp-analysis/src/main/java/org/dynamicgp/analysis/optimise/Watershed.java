package org.dynamicgp.analysis.optimise;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.filter.Sensor;

/** Divides the sites of a search into the basins of a height's prominent peaks. */
final class Watershed {
  private Watershed() {}

  /**
   * Returns for each site the index of its peak. The sites are flooded from the top, and a peak
   * joins a higher one if the pass between them is less than the prominence below it.
   */
  static int[] basins(SearchSpace space, double[] heights, double prominence) {
    List<Sensor> sites = space.sites();
    int[] parents = new int[heights.length];
    Arrays.fill(parents, -1);
    for (int site : SignedMarginals.descending(heights)) {
      int[] flooded =
          space.around(sites.get(site), 0).stream()
              .mapToInt(space::nearest)
              .filter(neighbour -> parents[neighbour] >= 0)
              .toArray();
      parents[site] = site;
      if (flooded.length == 0) {
        continue;
      }
      parents[site] = root(parents, highest(flooded, heights));
      int[] peaks = Arrays.stream(flooded).map(neighbour -> root(parents, neighbour)).toArray();
      int top = highest(peaks, heights);
      for (int peak : peaks) {
        if (heights[peak] - heights[site] < prominence) {
          parents[peak] = top;
        }
      }
    }
    Arrays.setAll(parents, site -> root(parents, site));
    return parents;
  }

  private static int highest(int[] sites, double[] heights) {
    return Arrays.stream(sites).reduce((a, b) -> heights[b] > heights[a] ? b : a).orElseThrow();
  }

  private static int root(int[] parents, int site) {
    int root = site;
    while (parents[root] != root) {
      root = parents[root];
    }
    return root;
  }
}
