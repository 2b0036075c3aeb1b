package org.dynamicgp.core.operator;

import java.util.Optional;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.internal.kernel.KernelProjection;

/**
 * The integral operator (K f)(x) = ∫ K(x, s) f(s) ds, projected by quadrature. On several axes it
 * is first written as a sum of products of kernels on single axes, where a short sum will do.
 */
@FunctionalInterface
public interface Kernel extends Operator {
  /** Returns how much of the field at s arrives at x. Do not keep or change the arrays. */
  double value(double[] x, double[] s);

  /**
   * Returns where a one-dimensional kernel has a narrow peak. Without this the quadrature searches
   * for one, and finds a peak at x = s of any width and elsewhere down to 1/4000 of the domain.
   */
  default Optional<Ridge> ridge() {
    return Optional.empty();
  }

  @Override
  default Transition project(Projector projector) {
    return KernelProjection.of(this, projector);
  }

  @Override
  default Optional<Kernel> kernel() {
    return Optional.of(this);
  }

  /** A peak along x − s = lag, about as wide as a Gaussian whose standard deviation is width. */
  record Ridge(double lag, double width) {
    /** Checks the numbers. */
    public Ridge {
      Require.finite("a ridge's lag", lag);
      Require.positive("a ridge's width", width);
    }
  }
}
