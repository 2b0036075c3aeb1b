package org.dynamicgp.core.internal.kalman;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.dynamicgp.core.operator.Transition;

/** Recognises a transition that is a multiple of the identity. */
public final class CommonFactor {
  private CommonFactor() {}

  /** Returns the entries of a diagonal transition. */
  static double[] diagonal(Transition transition) {
    double[] ones = new double[transition.size()];
    Arrays.fill(ones, 1);
    return transition.apply(ones);
  }

  /** Returns the number by which a transition multiplies every entry, if that is all it does. */
  public static OptionalDouble of(Transition transition) {
    if (transition.structure() != Transition.Structure.DIAGONAL) {
      return OptionalDouble.empty();
    }
    double[] diagonal = diagonal(transition);
    return Arrays.stream(diagonal).allMatch(entry -> entry == diagonal[0])
        ? OptionalDouble.of(diagonal[0])
        : OptionalDouble.empty();
  }
}
