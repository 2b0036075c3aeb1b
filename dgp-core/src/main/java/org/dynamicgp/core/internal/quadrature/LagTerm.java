package org.dynamicgp.core.internal.quadrature;

import java.util.function.DoubleUnaryOperator;

/** One summand of a kernel that depends on the lag x − s alone. */
public sealed interface LagTerm {
  /** Returns the lag at the middle of the term. */
  double centre();

  /** Returns the distance from the centre beyond which the term is zero. */
  double reach();

  /**
   * A function of the distance from the centre, which keeps a narrow term precise at any lag.
   *
   * @param detail the width of its narrowest peak away from the centre
   */
  record Density(double centre, double reach, DoubleUnaryOperator shape, double detail)
      implements LagTerm {
    /** A function whose features all show at the ordinary nodes of a rule. */
    public Density(double centre, double reach, DoubleUnaryOperator shape) {
      this(centre, reach, shape, Double.POSITIVE_INFINITY);
    }
  }

  /** A multiple of Dirac's delta, or of its derivative. */
  record Impulse(double centre, double weight, boolean derivative) implements LagTerm {
    @Override
    public double reach() {
      return 0;
    }
  }
}
