package org.dynamicgp.kernels;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;

/** What the catalog's dynamics ask of a domain. */
final class Domains {
  private Domains() {}

  /** Returns the domain as a box, or refuses it in the name of some dynamics. */
  static Box box(Domain domain, String name) {
    if (domain instanceof Box box) {
      return box;
    }
    throw new InputException(name + " needs an interval or a box, not " + domain);
  }

  static boolean hasWalls(Boundary boundary) {
    return boundary == Boundary.DIRICHLET || boundary == Boundary.NEUMANN;
  }

  /** Returns the product of Gaussians along the axes, given each one's mean and deviation. */
  static Operator gaussian(
      Box box, Boundary boundary, IntToDoubleFunction mean, IntToDoubleFunction sd) {
    return Operator.product(
        IntStream.range(0, box.dimension())
            .mapToObj(
                a ->
                    Gaussian.convolution(
                        box.axis(a), boundary, mean.applyAsDouble(a), sd.applyAsDouble(a)))
            .toList());
  }

  /** Returns the squared length of a vector. */
  static double squared(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += entry * entry;
    }
    return sum;
  }
}
