package org.dynamicgp.analysis.fit;

import org.dynamicgp.core.Range;

/**
 * Supplies the free parameters to the code that builds a model for a {@link Fit}. Asking for a name
 * declares it, with the value that the search starts from. The answer is the value to try.
 */
@FunctionalInterface
public interface Unknowns {
  /** Returns the value to try for a parameter that must stay in a range. */
  double in(String name, double start, Range range);

  /** Returns the value to try for a parameter above zero, such as a length scale. */
  default double positive(String name, double start) {
    return in(name, start, Range.POSITIVE);
  }

  /** Returns the value to try for a parameter that may be zero, such as a variance. */
  default double nonNegative(String name, double start) {
    return in(name, start, Range.NON_NEGATIVE);
  }

  /** Returns the value to try for a parameter of either sign, such as a velocity. */
  default double any(String name, double start) {
    return in(name, start, Range.ANY);
  }
}
