package org.dynamicgp.core.space;

import java.util.Locale;
import org.dynamicgp.core.InputException;

/** What the axes of a box stand for, which decides its measure and the form of diffusion. */
public enum Geometry {
  /** The axes are lengths at right angles. */
  FLAT(0, 3),
  /**
   * The first axis is the radius of a cylinder, and a second one is its height. The measure is r
   * dr.
   */
  CYLINDRICAL(1, 2),
  /** The one axis is the radius of a sphere. The measure is r² dr. */
  SPHERICAL(2, 1);

  private final int power;
  private final int mostAxes;

  Geometry(int power, int mostAxes) {
    this.power = power;
    this.mostAxes = mostAxes;
  }

  /** Returns whether the first axis is a radius. */
  public boolean isRadial() {
    return power > 0;
  }

  /** Returns the density of the measure at a coordinate of the first axis: 1, r or r². */
  public double weight(double r) {
    return power == 0 ? 1 : power == 1 ? r : r * r;
  }

  /** Refuses a domain that cannot have this geometry. */
  public void requireFit(Domain domain) {
    if (!isRadial()) {
      return;
    }
    if (!(domain instanceof Box box) || box.dimension() > mostAxes) {
      throw new InputException(
          "a "
              + this
              + " domain has the radius as its "
              + (mostAxes == 1 ? "only axis" : "first axis, and at most the height as a second"));
    }
    if (box.axis(0).lower() < 0) {
      throw new InputException(
          "the first axis is a radius, which cannot be negative, but the domain has "
              + box.axis(0));
    }
  }

  /** Returns the name that model files use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
