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

  /** Returns whether the point belongs to the domain. */
  boolean contains(double... x);

  /** Refuses a point that does not belong to the domain. */
  default void requireContains(double... x) {
    if (!contains(x)) {
      throw new InputException("the position " + Text.point(x) + " is outside the domain, " + this);
    }
  }
}
