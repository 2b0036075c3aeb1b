package org.dynamicgp.core.internal.quadrature;

import java.util.function.DoubleUnaryOperator;

/** One summand of a kernel that depends on the lag x − s alone. */
public sealed interface LagTerm {
  /** Returns the lag at the middle of the term. */
  double centre();

  /** Returns the distance from the centre beyond which the term is zero. */
  double reach();

  /** A function of the distance from the centre, which keeps a narrow term precise at any lag. */
  record Density(double centre, double reach, DoubleUnaryOperator shape) implements LagTerm {}

  /** A multiple of Dirac's delta, or of its derivative. */
  record Impulse(double centre, double weight, boolean derivative) implements LagTerm {
    @Override
    public double reach() {
      return 0;
    }
  }
}
