package org.dynamicgp.core.basis;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.PerAxis;

/** The built-in families of functions on an interval [a, b]. */
public enum BasisType {
  /**
   * The constant, then sine and cosine of 1, 2, ... periods with phase zero at the midpoint.
   * Orthonormal.
   */
  FOURIER,
  /** cos(kπ(x−a)/(b−a)) from k = 0. Orthonormal. */
  COSINE,
  /** sin(kπ(x−a)/(b−a)) from k = 1. Orthonormal. */
  SINE,
  /** Indicators of equal bins. A bin holds its lower edge, and b belongs to the last. */
  BINS,
  /** Linear hats of height 1 on equally spaced nodes, a and b included. */
  HAT,
  /** Gaussians of height 1 on those nodes, with a standard deviation of 0.8 spacings. */
  RBF,
  /** Gaussians with a standard deviation of 0.6 spacings, divided by their sum. */
  NRBF;

  /** Returns this many functions on one axis. */
  public AxisBasis on(Axis axis, int size) {
    boolean hasNodes = this == HAT || this == RBF || this == NRBF;
    Require.atLeast("the size of a " + this + " basis", size, hasNodes ? 2 : 1);
    return switch (this) {
      case FOURIER, COSINE, SINE -> new TrigonometricBasis(this, axis, size);
      case BINS -> new BinBasis(axis, size);
      case HAT -> new HatBasis(axis, size);
      case RBF, NRBF -> new RadialBasis(this == NRBF, axis, size);
    };
  }

  /** Returns the tensor product on a box, given one size for each axis or one for all. */
  public Basis on(Box domain, int... sizes) {
    PerAxis each = PerAxis.of("size", Arrays.stream(sizes).asDoubleStream().toArray());
    int dimension = domain.dimension();
    return Basis.product(
        IntStream.range(0, dimension)
            .mapToObj(k -> on(domain.axis(k), (int) each.get(k, dimension)))
            .toArray(AxisBasis[]::new));
  }

  /** Returns the name that model files use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
