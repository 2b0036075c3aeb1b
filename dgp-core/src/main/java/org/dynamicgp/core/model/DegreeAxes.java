package org.dynamicgp.core.model;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Geometry;

/**
 * Finds axes of longitude and latitude whose degrees a covariance takes for equal lengths, and
 * geographic domains that are too large to be flat.
 */
final class DegreeAxes {
  /** Nearer the equator than this cosine of the latitude, the degrees are alike enough. */
  private static final double ALIKE = 0.95;

  /** The relative error of east-west lengths that passes without a warning. */
  private static final double DISTORTION = 0.25;

  private DegreeAxes() {}

  static Optional<Warning> warning(Model model, Box box) {
    return model.geometry() == Geometry.GEOGRAPHIC ? distortion(box) : takenForLengths(model, box);
  }

  private static Optional<Warning> distortion(Box box) {
    Axis north = box.axis(1);
    // A degree of longitude is shortest, and furthest from the model's, at the edge nearer a pole.
    double edge = north.at(0.5) >= 0 ? north.upper() : north.lower();
    double share = Geometry.kmPerDegree(edge)[0] / Geometry.GEOGRAPHIC.scales(box)[0];
    return share >= 1 - DISTORTION
        ? Optional.empty()
        : Optional.of(
            Warning.Kind.DEGREES.with(
                "domain: geometry: geographic takes the region to be flat, with the scale of"
                    + " latitude "
                    + Text.number(north.at(0.5), 3)
                    + ". At latitude "
                    + Text.number(edge, 3)
                    + " the true east-west distances are only "
                    + Math.round(100 * share)
                    + "% of the model's. Use a narrower range of latitudes, or project the"
                    + " positions to km with a map projection that suits the region"));
  }

  private static Optional<Warning> takenForLengths(Model model, Box box) {
    OptionalInt east = axis(box, "lon|long|lng|longitude", 360);
    OptionalInt north = axis(box, "lat|latitude", 90);
    if (east.isEmpty() || north.isEmpty()) {
      return Optional.empty();
    }
    double[] centre = box.centres(1).get(0);
    double latitude = centre[north.getAsInt()];
    double cosine = Math.cos(Math.toRadians(latitude));
    boolean round =
        Stream.of(model.priorCovariance(), model.disturbance())
            .anyMatch(
                covariance ->
                    isIsotropic(covariance, box, centre, east.getAsInt(), north.getAsInt()));
    return round && cosine < ALIKE
        ? Optional.of(
            Warning.Kind.DEGREES.with(
                "domain: "
                    + box.axis(east.getAsInt()).name()
                    + " and "
                    + box.axis(north.getAsInt()).name()
                    + " look like degrees, and the model takes them for equal lengths."
                    + " At latitude "
                    + Text.number(latitude, 3)
                    + " a degree of longitude is "
                    + Text.number(cosine, 2)
                    + " times as long as one of latitude, so distances depend on the direction."
                    + " Add geometry: geographic, and give the model's lengths in km"))
        : Optional.empty();
  }

  private static OptionalInt axis(Box box, String names, double most) {
    return IntStream.range(0, box.dimension())
        .filter(
            k -> box.axis(k).name().toLowerCase(Locale.ROOT).matches("(" + names + ")([^a-z].*)?"))
        .filter(k -> Math.max(-box.axis(k).lower(), box.axis(k).upper()) <= most)
        .findFirst();
  }

  /** Compares the two axes at the longest lag at which the correlation is still a half. */
  private static boolean isIsotropic(
      StateCovariance covariance, Box box, double[] centre, int east, int north) {
    double variance = covariance.value(0, centre, 0, centre);
    double longest = 0.5 * Math.min(box.axis(east).length(), box.axis(north).length());
    for (double lag = longest; lag > 1e-6 * longest; lag /= 2) {
      double[] eastward = centre.clone();
      double[] northward = centre.clone();
      eastward[east] += lag;
      northward[north] += lag;
      double fall = variance - covariance.value(0, centre, 0, northward);
      if (fall < 0.5 * variance) {
        return Math.abs(variance - covariance.value(0, centre, 0, eastward) - fall) < 0.02 * fall;
      }
    }
    return false;
  }
}
