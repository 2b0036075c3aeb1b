package org.dynamicgp.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.LinearForm;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.time.UnknownSignal;

/**
 * The ends and the geometry of a model, checked against its domain and its dynamics.
 *
 * @param ends the lower and the upper end of each axis in turn; none if the dynamics keep their own
 *     boundary on a flat domain
 */
record Enclosure(Geometry geometry, List<String> axes, List<End> ends) {
  /** Completes the ends that were given for some axes with the boundary of the dynamics. */
  static Enclosure of(
      Domain domain, Dynamics dynamics, Geometry geometry, Map<String, List<End>> given) {
    PartException.naming(
        "geometry",
        () -> {
          geometry.requireFit(domain);
          return geometry;
        });
    if (given.isEmpty() && !geometry.isRadial()) {
      return new Enclosure(geometry, List.of(), List.of());
    }
    if (!(domain instanceof Box box) || !box.names().containsAll(given.keySet())) {
      throw new PartException(
          "dynamics.boundary",
          new InputException(given.keySet() + " are not all axes of the domain, " + domain));
    }
    End own = End.of(dynamics.boundaryCondition().orElse(Boundary.OPEN));
    List<End> ends = new ArrayList<>();
    for (String axis : box.names()) {
      List<End> both = given.getOrDefault(axis, List.of(own, own));
      long periodic = both.stream().filter(end -> end.wall().kind() == Wall.Kind.PERIODIC).count();
      if (periodic == 1 || (periodic == 2 && ends.isEmpty() && geometry.isRadial())) {
        throw refusal(
            axis,
            periodic == 1
                ? "periodic joins the two ends of an axis, so it must hold for both"
                : "a radius cannot be periodic");
      }
      both.forEach(end -> ends.add(perComponent(axis, end, dynamics)));
    }
    if (geometry.isRadial() && box.axis(0).lower() == 0) {
      if (!ends.get(0).drives().isEmpty()) {
        throw refusal(
            box.axis(0).name(),
            "the radius 0 is the centre and no wall, so it can have no value, flux or exchange;"
                + " make it insulated");
      }
      ends.set(0, End.insulated());
    }
    return new Enclosure(geometry, box.names(), List.copyOf(ends));
  }

  private static End perComponent(String axis, End end, Dynamics dynamics) {
    int count = dynamics.componentsAtWalls();
    if (end.drives().size() == 1) {
      return new End(end.wall(), Collections.nCopies(count, end.drives().get(0)));
    }
    if (!end.drives().isEmpty() && end.drives().size() != count) {
      throw refusal(
          axis,
          "an end has "
              + end.drives().size()
              + " values, but the dynamics take "
              + count
              + "; give one for each component or one for all");
    }
    return end;
  }

  private static PartException refusal(String axis, String reason) {
    return new PartException("dynamics.boundary." + axis, new InputException(reason));
  }

  /** Refuses a drive that is not linear in the unknown signals at an invented place and time. */
  void requireLinear(Domain domain, double dt, Map<String, UnknownSignal> signals) {
    List<String> names = List.copyOf(signals.keySet());
    double[] means = signals.values().stream().mapToDouble(UnknownSignal::mean).toArray();
    for (int wall = 0; wall < ends.size(); wall++) {
      double[] x = domain.centres(3).get(0);
      for (Drive drive : ends.get(wall).drives()) {
        PartException.naming(
            "dynamics.boundary." + axes.get(wall / 2) + "." + wall % 2,
            () ->
                LinearForm.of(
                    unknown ->
                        drive.at(
                            x,
                            0.618 * dt,
                            name -> names.contains(name) ? unknown[names.indexOf(name)] : 0.618),
                    means));
      }
    }
  }

  Walls walls() {
    return new Walls(geometry, ends.stream().map(End::wall).toList());
  }

  /** Returns the dynamics between these ends. */
  Dynamics enclose(Dynamics dynamics) {
    return ends.isEmpty()
        ? dynamics
        : PartException.naming("dynamics.boundary", () -> dynamics.within(walls()));
  }

  /**
   * Returns a basis that can meet the conditions. Sines are zero at the ends, so they get a
   * straight line for each end that holds a value.
   */
  Basis suit(Basis basis) {
    if (ends.isEmpty()) {
      return basis;
    }
    if (basis.factors().isEmpty()) {
      throw new PartException(
          "basis", new InputException("a condition for each end needs a tensor-product basis"));
    }
    AxisBasis[] factors =
        IntStream.range(0, basis.factors().size())
            .mapToObj(k -> suit(basis.factors().get(k), ends.get(2 * k), ends.get(2 * k + 1)))
            .toArray(AxisBasis[]::new);
    return List.of(factors).equals(basis.factors()) ? basis : Basis.product(factors);
  }

  private static AxisBasis suit(AxisBasis basis, End lower, End upper) {
    BasisType type = basis.type().orElse(BasisType.HAT);
    List<End> both = List.of(lower, upper);
    boolean free =
        both.stream()
            .anyMatch(
                end ->
                    end.wall().kind() == Wall.Kind.FLUX || end.wall().kind() == Wall.Kind.EXCHANGE);
    boolean held = both.stream().anyMatch(End::holdsValue);
    boolean allValues = both.stream().allMatch(end -> end.wall().kind() == Wall.Kind.VALUE);
    if ((type == BasisType.SINE && (free || (held && !allValues)))
        || (type == BasisType.FOURIER && (free || held))) {
      throw new PartException(
          "basis.type",
          new InputException(
              "every function of the "
                  + type
                  + " basis is "
                  + (type == BasisType.SINE ? "zero" : "equal")
                  + " at the two ends of "
                  + basis.axis().name()
                  + ", so it cannot meet the conditions there; use hat or cosine"));
    }
    return type == BasisType.SINE && held
        ? new LiftedBasis(basis, lower.holdsValue(), upper.holdsValue())
        : basis;
  }

  /**
   * A basis, followed by a straight line that is not zero at the lower end, the upper end, or each.
   */
  private record LiftedBasis(AxisBasis basis, boolean lower, boolean upper) implements AxisBasis {
    @Override
    public Axis axis() {
      return basis.axis();
    }

    @Override
    public int size() {
      return basis.size() + (lower ? 1 : 0) + (upper ? 1 : 0);
    }

    @Override
    public void evaluate(double x, double[] values) {
      basis.evaluate(x, values);
      // The lines are about as high as the sines, so that all coefficients have one unit.
      double height = 1 / Math.sqrt(axis().length());
      double share = (x - axis().lower()) / axis().length();
      int next = basis.size();
      if (lower) {
        values[next++] = height * (1 - share);
      }
      if (upper) {
        values[next] = height * share;
      }
    }
  }
}
