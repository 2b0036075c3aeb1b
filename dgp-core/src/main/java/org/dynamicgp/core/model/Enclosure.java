package org.dynamicgp.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.signal.LinearForm;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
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
      if (ends.get(0).isDriven()) {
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
    if (end.isDriven() && end.drives().size() != count) {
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
    LinearForm linear = new LinearForm(signals, dt);
    for (int wall = 0; wall < ends.size(); wall++) {
      double[] x = domain.centres(3).get(0);
      for (Drive drive : ends.get(wall).drives()) {
        PartException.naming(
            "dynamics.boundary." + axes.get(wall / 2) + "." + wall % 2,
            () -> linear.of(all -> drive.at(x, 0.618 * dt, all), known -> 0.618));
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
}
