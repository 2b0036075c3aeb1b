package org.dynamicgp.core.space;

import java.util.ArrayList;
import java.util.List;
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
  SPHERICAL(2, 1),
  /**
   * The two axes are longitude and latitude in degrees, in that order, and every length is in km.
   * The region is taken to be flat, with the scales that hold at its middle latitude.
   */
  GEOGRAPHIC(0, 2);

  /** The length of a degree of a great circle, on a sphere of the Earth's mean radius. */
  private static final double KM_PER_DEGREE = 6371.0088 * Math.PI / 180;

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

  /** Returns the length of one unit of each axis: km per degree if geographic, and otherwise 1. */
  public double[] scales(Box domain) {
    if (this != GEOGRAPHIC) {
      return domain.axes().stream().mapToDouble(axis -> 1).toArray();
    }
    requireFit(domain);
    return kmPerDegree(domain.axis(1).at(0.5));
  }

  /** Returns the box on which the dynamics work: the domain with each axis times its scale. */
  public Box inLengths(Box domain) {
    double[] scales = scales(domain);
    List<Axis> axes = new ArrayList<>();
    for (Axis axis : domain.axes()) {
      double scale = scales[axes.size()];
      axes.add(new Axis(axis.name(), axis.lower() * scale, axis.upper() * scale));
    }
    return new Box(axes);
  }

  /** Returns the lengths in km of a degree of longitude and of one of latitude, at a latitude. */
  public static double[] kmPerDegree(double latitude) {
    return new double[] {KM_PER_DEGREE * Math.cos(Math.toRadians(latitude)), KM_PER_DEGREE};
  }

  private static void requireDegrees(Domain domain) {
    if (!(domain instanceof Box box) || box.dimension() != 2) {
      throw new InputException(
          "a geographic domain has two axes, longitude and then latitude, but this is " + domain);
    }
    Axis east = box.axis(0);
    Axis north = box.axis(1);
    if (isNamed(east, "lat|lats|latitudes?|north|northing|y")
        || isNamed(north, "lon|lons|long|lng|longitudes?|east|easting|x")) {
      throw new InputException(
          "longitude must be the first axis and latitude the second, but the domain has "
              + east.name()
              + " before "
              + north.name()
              + "; swap the two there, and in every list with a value for each axis");
    }
    if (north.lower() < -90 || north.upper() > 90) {
      throw new InputException(
          "the second axis is the latitude in degrees, from -90 to 90, but the domain has "
              + north);
    }
    if (east.length() > 360 || east.lower() < -540 || east.upper() > 540) {
      throw new InputException(
          "the first axis is the longitude in degrees, and goes round the Earth at most once, but"
              + " the domain has "
              + east);
    }
  }

  /** Returns whether one of the words of an axis's name is among some, as in station_lat. */
  private static boolean isNamed(Axis axis, String words) {
    return axis.name()
        .replaceAll("(?<=[a-z])(?=[A-Z])", " ")
        .toLowerCase(Locale.ROOT)
        .matches("(.*[^a-z])?(" + words + ")([^a-z].*)?");
  }

  /** Refuses a domain that cannot have this geometry. */
  public void requireFit(Domain domain) {
    if (this == GEOGRAPHIC) {
      requireDegrees(domain);
    }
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
