package org.dynamicgp.core.space;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * A finite domain with the counting measure: its integrals are sums.
 *
 * <p>Users need it when the field exists only at a fixed list of places, and they make one with
 * {@link Domain#points}.
 */
public final class PointSet implements Domain {
  private final List<double[]> points;
  private final Map<List<Double>, Integer> indices = new HashMap<>();

  PointSet(List<double[]> points) {
    Require.atLeast("the number of points", points.size(), 1);
    this.points = points.stream().map(double[]::clone).toList();
    for (double[] point : this.points) {
      if (point.length != points.get(0).length || !Matrices.finite(point)) {
        throw new InputException(
            "the point "
                + Text.point(point)
                + " must be finite and have as many coordinates as the first");
      }
      if (indices.put(Grids.key(point), indices.size()) != null) {
        throw new InputException("the point " + Text.point(point) + " is in the domain twice");
      }
    }
  }

  /** Returns the number of points. */
  public int size() {
    return points.size();
  }

  /** Returns the points, in the order in which they were given. */
  public List<double[]> points() {
    return points.stream().map(double[]::clone).toList();
  }

  /** Returns the place of a point in {@link #points()}, or -1 if it is not there. */
  public int indexOf(double... x) {
    return indices.getOrDefault(Grids.key(x), -1);
  }

  @Override
  public double measure() {
    return size();
  }

  @Override
  public List<double[]> centres(int cells) {
    return points();
  }

  @Override
  public int dimension() {
    return points.get(0).length;
  }

  @Override
  public boolean contains(double... x) {
    return indexOf(x) >= 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PointSet set && indices.equals(set.indices);
  }

  @Override
  public int hashCode() {
    return indices.hashCode();
  }

  @Override
  public String toString() {
    return "a set of " + size() + " points";
  }
}
