package org.dynamicgp.core.operator;

import java.util.List;
import java.util.stream.Stream;

/**
 * A part of an operator that moves a field without smoothing it: it adds to one component a
 * multiple of another, taken at a lag along each axis.
 *
 * <p>Users do not need it unless they implement {@link Operator#shifts} for the exact DGP, because
 * a {@link Convolution} reports its own shifts.
 *
 * @param legs one for each axis; none for a part that moves nothing
 */
public record Shift(int target, int source, double weight, List<Leg> legs) {
  /** Copies the legs. */
  public Shift {
    legs = List.copyOf(legs);
  }

  /**
   * What happens along one axis, to the field as the boundary extends it.
   *
   * @param order 0 for f(x − lag), 1 for f′(x − lag), and −1 for the integral of f over a window
   *     around x − lag
   * @param spread half the width of that window
   */
  public record Leg(Boundary boundary, double lag, int order, double spread) {}

  /** Returns this part along the first axes, with another along the next. */
  Shift beside(Shift next) {
    List<Leg> along = next.legs.isEmpty() ? List.of(new Leg(Boundary.OPEN, 0, 0, 0)) : next.legs;
    return new Shift(
        target,
        source,
        weight * next.weight,
        Stream.concat(legs.stream(), along.stream()).toList());
  }

  /** Returns a multiple of this part that acts between other components. */
  Shift between(int to, int from, double factor) {
    return new Shift(to, from, factor * weight, legs);
  }
}
