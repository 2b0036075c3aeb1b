package org.dynamicgp.core.space;

import java.util.List;
import java.util.stream.Collectors;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Grids;

/** An interval, rectangle or cuboid, with length, area or volume as its measure. */
public record Box(List<Axis> axes) implements Domain {
  /** Checks that there are one to three axes with different names. */
  public Box {
    axes = List.copyOf(axes);
    if (axes.isEmpty() || axes.size() > 3) {
      throw new InputException("a domain has one to three axes, not " + axes.size());
    }
    if (axes.stream().map(Axis::name).distinct().count() < axes.size()) {
      throw new InputException("the axes of a domain need different names");
    }
  }

  @Override
  public int dimension() {
    return axes.size();
  }

  @Override
  public double measure() {
    return axes.stream().mapToDouble(Axis::length).reduce(1, (a, b) -> a * b);
  }

  @Override
  public List<double[]> centres(int cells) {
    return Grids.product(axes.stream().map(axis -> axis.centres(cells)).toList());
  }

  /** Returns one axis, counted from 0. */
  public Axis axis(int index) {
    return axes.get(index);
  }

  /** Returns the names of the axes. */
  public List<String> names() {
    return axes.stream().map(Axis::name).toList();
  }

  @Override
  public boolean contains(double... x) {
    boolean inside = x.length == axes.size();
    for (int k = 0; inside && k < x.length; k++) {
      inside = axes.get(k).contains(x[k]);
    }
    return inside;
  }

  /** Returns a grid with this many points on each axis; the first axis varies slowest. */
  public List<double[]> grid(int count) {
    return Grids.product(axes.stream().map(axis -> axis.grid(count)).toList());
  }

  @Override
  public String toString() {
    return axes.stream().map(Axis::toString).collect(Collectors.joining(", "));
  }
}
