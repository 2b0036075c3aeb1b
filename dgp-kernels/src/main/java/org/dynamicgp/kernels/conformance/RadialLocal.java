package org.dynamicgp.kernels.conformance;

import org.dynamicgp.core.space.Geometry;

/** A field whose second derivative along the first axis is the radial part of the Laplacian. */
record RadialLocal(Local flat, Geometry geometry) implements Local {
  @Override
  public double[] position() {
    return flat.position();
  }

  @Override
  public double derivative(int... axes) {
    boolean radial = axes.length == 2 && axes[0] == 0 && axes[1] == 0;
    return flat.derivative(axes)
        + (radial ? power(geometry) / position()[0] * flat.derivative(0) : 0);
  }

  /** Returns the power of r in the measure. */
  private static int power(Geometry geometry) {
    return Math.getExponent(geometry.weight(2));
  }

  @Override
  public Local component(int index) {
    return new RadialLocal(flat.component(index), geometry);
  }
}
