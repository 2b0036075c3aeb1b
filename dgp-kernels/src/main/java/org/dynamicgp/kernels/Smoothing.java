package org.dynamicgp.kernels;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.dynamicgp.kernels.internal.propagator.GaussianKernel;

/**
 * At each step, whatever its length, the field is averaged with a normalised Gaussian and
 * multiplied by a gain. It works in one to three dimensions and with any {@link Boundary}.
 *
 * <ul>
 *   <li>The width is the Gaussian's standard deviation: a length, zero or positive, for each axis.
 *   <li>The shift is how far the field moves in a step. Walls allow none.
 * </ul>
 */
public final class Smoothing implements Checkable {
  static final Parameter<PerAxis> SHIFT =
      Parameter.perAxis(
              "shift",
              "how far the field moves in a step, which must be 0 if the boundary is `dirichlet` or"
                  + " `neumann`; one for all axes, or a list with one for each",
              Range.ANY)
          .orElse(0);
  private static final Parameter<PerAxis> WIDTH =
      Parameter.perAxis(
          "width",
          "the Gaussian's standard deviation, a length ≥ 0; one for all axes, or a list with one"
              + " for each",
          Range.NON_NEGATIVE);
  private static final Parameter<Double> GAIN =
      Parameter.number("gain", "the factor by which each step multiplies the field", Range.ANY)
          .orElse(1);
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "smoothing",
          "each step: gain × the average with a normalised Gaussian",
          List.of(WIDTH, GAIN, SHIFT, Parameter.BOUNDARY),
          given ->
              new Smoothing(
                  given.get(WIDTH),
                  given.get(GAIN),
                  given.get(SHIFT),
                  given.get(Parameter.BOUNDARY)),
          "width: 0.03, gain: 0.9");

  private final PerAxis width;
  private final double gain;
  private final PerAxis shift;
  private final Boundary boundary;

  private Smoothing(PerAxis width, double gain, PerAxis shift, Boundary boundary) {
    this.width = width.checked(Require::nonNegative);
    this.gain = Require.finite("gain", gain);
    this.shift = requireStill(shift, boundary);
    this.boundary = boundary;
  }

  /** Refuses a shift between walls. */
  static PerAxis requireStill(PerAxis shift, Boundary boundary) {
    return shift.checked(
        (name, value) -> {
          if (value != 0 && DomainChecks.hasWalls(boundary)) {
            throw new InputException(
                "a "
                    + boundary
                    + " boundary mirrors the field, which a shift does not allow;"
                    + " use an open or periodic one, or advection-diffusion");
          }
        });
  }

  /**
   * Returns smoothing with a gain of 1 and an open boundary, given a width for each axis or all.
   */
  public static Smoothing of(double... width) {
    return new Smoothing(PerAxis.of("width", width), 1, PerAxis.of("shift", 0), Boundary.OPEN);
  }

  /** Returns the same smoothing with another gain. */
  public Smoothing withGain(double gain) {
    return new Smoothing(width, gain, shift, boundary);
  }

  /** Returns the same smoothing with a shift for each axis, or one for all. */
  public Smoothing withShift(double... shift) {
    return new Smoothing(width, gain, PerAxis.of("shift", shift), boundary);
  }

  /** Returns the same smoothing with another boundary. */
  public Smoothing withBoundary(Boundary boundary) {
    return new Smoothing(width, gain, shift, boundary);
  }

  @Override
  public boolean continuousTime() {
    return false;
  }

  @Override
  public Operator step(Domain domain, double dt) {
    int dimension = domain.dimension();
    return GaussianKernel.onBox(
            DomainChecks.box(domain, "smoothing"),
            boundary,
            a -> shift.get(a, dimension),
            a -> width.get(a, dimension))
        .times(gain);
  }

  @Override
  public Dynamics within(Walls walls) {
    throw new InputException(
        "smoothing is a blur at each step and has no flux at a point, so it takes only one boundary"
            + " for all ends, on a flat domain; use heat");
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return Optional.of(boundary);
  }

  @Override
  public Claims claims(Box domain) {
    Claims claims = Claims.with(boundary);
    return boundary == Boundary.DIRICHLET
        ? claims
        : claims.scales("mass", Local::value, dt -> gain);
  }
}
