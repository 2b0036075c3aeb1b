package org.dynamicgp.analysis.internal.baseline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Finds the locations nearest to a point, with a k-d tree. */
final class NearestNeighbours {
  private final List<Location> locations;

  /** The tree: each range has its splitting location in the middle. */
  private final Integer[] order;

  /** The axis on which the location at each place of the order splits its range. */
  private final int[] axes;

  private record Neighbour(int index, double squaredDistance) {}

  NearestNeighbours(List<Location> locations) {
    this.locations = locations;
    order = IntStream.range(0, locations.size()).boxed().toArray(Integer[]::new);
    axes = new int[order.length];
    split(0, order.length);
  }

  private void split(int from, int to) {
    if (to - from < 2) {
      return;
    }
    int axis = widestAxis(from, to);
    Arrays.sort(order, from, to, Comparator.comparingDouble(i -> locations.get(i).x[axis]));
    int middle = (from + to) >>> 1;
    axes[middle] = axis;
    split(from, middle);
    split(middle + 1, to);
  }

  private int widestAxis(int from, int to) {
    int widest = 0;
    double most = 0;
    for (int k = 0; k < locations.get(0).x.length; k++) {
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (int i = from; i < to; i++) {
        range.accept(locations.get(order[i]).x[k]);
      }
      if (range.getMax() - range.getMin() > most) {
        most = range.getMax() - range.getMin();
        widest = k;
      }
    }
    return widest;
  }

  /** Returns the indices of this many nearest locations, in increasing order of index. */
  int[] of(Location point, int count) {
    PriorityQueue<Neighbour> found =
        new PriorityQueue<>((a, b) -> Double.compare(b.squaredDistance, a.squaredDistance));
    search(point, count, 0, order.length, found);
    return found.stream().mapToInt(Neighbour::index).sorted().toArray();
  }

  private void search(Location point, int count, int from, int to, PriorityQueue<Neighbour> found) {
    if (from >= to) {
      return;
    }
    int middle = (from + to) >>> 1;
    Location here = locations.get(order[middle]);
    double beyond = point.x[axes[middle]] - here.x[axes[middle]];
    search(point, count, beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to, found);
    if (found.size() < count || beyond * beyond < found.element().squaredDistance) {
      found.add(new Neighbour(order[middle], point.squaredDistance(here)));
      if (found.size() > count) {
        found.remove();
      }
      search(point, count, beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle, found);
    }
  }
}
