package org.dynamicgp.core.space;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;

/** The set on which a field lives, with the measure that its integrals use. */
public sealed interface Domain permits Box, PointSet {
  /** Returns the interval [lower, upper] on an axis named x. */
  static Box interval(double lower, double upper) {
    return box(new Axis("x", lower, upper));
  }

  /** Returns the product of one to three axes. */
  static Box box(Axis... axes) {
    return new Box(List.of(axes));
  }

  /** Returns a finite set of distinct points. */
  static PointSet points(List<double[]> points) {
    return new PointSet(points);
  }

  /** Returns the number of coordinates of a point. */
  int dimension();

  /** Returns the length, area or volume, or the number of points. */
  double measure();

  /**
   * Returns points that each stand for an equal share of the domain.
   *
   * @param cells the number of cells along each axis, whose centres the points are. A finite domain
   *     gives its own points.
   */
  List<double[]> centres(int cells);

  /**
   * Returns a field's integral by the midpoint rule on the {@link #centres}, which is exact on a
   * finite domain.
   */
  default double integral(Field field, int cells) {
    List<double[]> points = centres(cells);
    return measure() / points.size() * points.stream().mapToDouble(field::value).sum();
  }

  /** Returns whether the point belongs to the domain. */
  boolean contains(double... x);

  /** Refuses a point that does not belong to the domain. */
  default void requireContains(double... x) {
    if (!contains(x)) {
      throw new InputException("the position " + Text.point(x) + " is outside the domain, " + this);
    }
  }
}
