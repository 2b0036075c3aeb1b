package org.dynamicgp.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.NonlinearEquation;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;

/** Compares a model's boundary with its basis, its covariances, its prior mean and its flow. */
final class BoundaryChecks {
  /** A prior mean of this many deviations at a wall is a level, and no part of a pattern. */
  private static final double LEVEL = 3;

  /** A covariance wraps if the two ends of an axis have at least this correlation. */
  private static final double WRAPPED = 0.9;

  private final ProjectedModel projected;
  private final Model model;
  private final Box box;

  private final double[] centre;

  BoundaryChecks(ProjectedModel projected, Box box) {
    this.projected = projected;
    this.box = box;
    model = projected.model();

    centre = box.centres(1).get(0);
  }

  List<Warning> warnings() {
    return Stream.of(basis().or(this::drain).or(this::closedFlow), seam())
        .flatMap(Optional::stream)
        .toList();
  }

  /** Returns the boundary at one end of an axis, unless it is unnamed or has its own condition. */
  private Optional<Boundary> boundary(int axis, int side) {
    if (model.ends().isEmpty()) {
      return model.dynamics().boundaryCondition();
    }
    End end = model.ends().get(2 * axis + side);
    return Arrays.stream(Boundary.values()).filter(kind -> End.of(kind).equals(end)).findFirst();
  }

  private boolean is(Boundary kind, int axis, int side) {
    return boundary(axis, side).equals(Optional.of(kind));
  }

  /** Returns the middle of the lower and of the upper wall of an axis. */
  private List<double[]> walls(int axis) {
    double[] lower = centre.clone();
    double[] upper = centre.clone();
    lower[axis] = box.axis(axis).lower();
    upper[axis] = box.axis(axis).upper();
    return List.of(lower, upper);
  }

  /** Returns the middle of each wall of an axis that has a boundary. */
  private Stream<double[]> walls(Boundary kind, int axis) {
    return Stream.of(0, 1).filter(side -> is(kind, axis, side)).map(walls(axis)::get);
  }

  private Stream<double[]> walls(Boundary kind) {
    return IntStream.range(0, box.dimension()).boxed().flatMap(axis -> walls(kind, axis));
  }

  private double variance(double[] x) {
    return model.priorCovariance().value(0, x, 0, x) + model.disturbance().value(0, x, 0, x);
  }

  private Optional<Warning> basis() {
    List<AxisBasis> factors = projected.basis().factors();
    for (int k = 0; k < factors.size() && model.residual() == Residual.IGNORE; k++) {
      BasisType type = factors.get(k).type().orElse(BasisType.HAT);
      // Of two different ends, this is the one that the basis may not suit. A basis that cannot
      // meet a value, a flux or an exchange has been refused.
      boolean upper =
          type == BasisType.SINE ? is(Boundary.DIRICHLET, k, 0) : is(Boundary.NEUMANN, k, 1);
      Optional<Boundary> boundary = boundary(k, upper ? 1 : 0);
      boolean pinned =
          type == BasisType.SINE
              && boundary.map(kind -> kind != Boundary.DIRICHLET).orElseGet(this::staysInPlace);
      boolean joined = type == BasisType.FOURIER && boundary.equals(Optional.of(Boundary.NEUMANN));
      if ((pinned || joined)
          && walls(k).stream().anyMatch(x -> variance(x) > 1e-6 * variance(centre))) {
        return Optional.of(
            Warning.Kind.BOUNDARY.with(
                "basis.type: the "
                    + type
                    + " basis "
                    + (pinned
                        ? "holds the estimate at the baseline, with no uncertainty, at"
                        : "makes the estimate equal at")
                    + " both ends of "
                    + box.axis(k).name()
                    + ", whatever the readings say, but "
                    + boundary.map(kind -> "the boundary is " + kind).orElse("the dynamics do not")
                    + "; use the "
                    + boundary.flatMap(Boundary::eigenbasis).orElse(BasisType.COSINE)
                    + " basis"));
      }
    }
    return Optional.empty();
  }

  /**
   * A kernel that names no boundary may have one built in, but not if it leaves each value where it
   * is.
   */
  private boolean staysInPlace() {
    return model.dynamics().nonlinearEquation().isEmpty()
        && model.dynamics().step(box, model.dt()).shifts().stream()
            .anyMatch(shift -> shift.legs().isEmpty());
  }

  /** Returns a wall at which the prior mean is far from zero, and much as it is in the middle. */
  private Optional<double[]> wallAtALevel(Boundary kind) {
    Field mean = model.priorMean().get(0);
    return walls(kind)
        .filter(
            x ->
                Math.abs(mean.value(x))
                    > Math.max(LEVEL * Math.sqrt(variance(x)), 0.3 * Math.abs(mean.value(centre))))
        .filter(x -> Math.abs(mean.value(centre)) > 0.3 * Math.abs(mean.value(x)))
        .findFirst();
  }

  private Optional<Warning> drain() {
    return wallAtALevel(Boundary.OPEN)
        .filter(unused -> reshapesAUniformField())
        .map(
            x ->
                Warning.Kind.BOUNDARY.with(
                    "prior.mean: it is "
                        + Text.number(model.priorMean().get(0).value(x), 4)
                        + " at the edge of the domain, but beyond an open boundary, which is"
                        + " the default, the field is zero, so that level drains away. "
                        + (model.dynamics().nonlinearEquation().isPresent()
                            ? "Choose"
                            : "Move the level to baseline, or choose")
                        + " another boundary, such as neumann"));
  }

  private Optional<Warning> closedFlow() {
    if (walls(Boundary.NEUMANN).findAny().isEmpty()
        || !model.hasOneTransition()
        || model.components().size() > 1) {
      return Optional.empty();
    }
    boolean gathers =
        model.equation().step(box, model.dt()) instanceof Transport flow
            ? !flow.conservative() && meetsAWall(flow)
            : wallAtALevel(Boundary.NEUMANN).isPresent() && unevenAfterAStep();
    return gathers
        ? Optional.of(
            Warning.Kind.BOUNDARY.with(
                "dynamics.boundary: a neumann wall stops the flow as well as the diffusion, so the"
                    + " field gathers where the velocity meets a wall, and a uniform value does not"
                    + " stay uniform. If the field is a value such as a temperature, give boundary:"
                    + " insulated, and for a cylinder or a sphere use heat with the key geometry;"
                    + " if it is a mass, give form: conservative"))
        : Optional.empty();
  }

  private boolean meetsAWall(Transport flow) {
    for (int k = 0; k < box.dimension(); k++) {
      Field velocity = flow.velocity().get(k);
      double least = 1e-6 * box.axis(k).length() / model.dt();
      if (walls(Boundary.NEUMANN, k).anyMatch(x -> Math.abs(velocity.value(x)) > least)) {
        return true;
      }
    }
    return false;
  }

  private double[] uniform() {
    return new Projector(projected.basis(), unused -> {}).coefficients(Field.constant(1));
  }

  /** Returns false for dynamics that only decay or grow, which take nothing across a boundary. */
  private boolean reshapesAUniformField() {
    Optional<NonlinearEquation> nonlinear = model.dynamics().nonlinearEquation();
    if (nonlinear.isPresent()) {
      return nonlinear.get().derivatives().stream()
          .anyMatch(orders -> orders.stream().skip(1).anyMatch(order -> order > 0));
    }
    double[] uniform = uniform();
    int size = uniform.length;
    Transition step;
    try {
      step =
          model.dynamics().changesInTime()
              ? model
                  .dynamics()
                  .step(box, model.dt())
                  .project(new Projector(projected.basis(), unused -> {}))
              : projected.transition();
    } catch (InputException e) {
      // The typical step of dynamics that change has invented coefficients, and is never taken.
      return false;
    }
    double[] moved = step.apply(Arrays.copyOf(uniform, projected.size()));
    double squares = Dense.dot(uniform, 0, uniform, 0, size);
    Dense.axpy(-Dense.dot(moved, 0, uniform, 0, size) / squares, uniform, 0, moved, 0, size);
    return Dense.dot(moved, 0, moved, 0, size) > 1e-18 * squares;
  }

  private boolean unevenAfterAStep() {
    Basis basis = projected.basis();
    double[] uniform = uniform();
    double[] moved = closedTransition().apply(uniform);
    double[] row = new double[basis.size()];
    Field gain =
        x -> {
          basis.evaluate(x, row);
          return Dense.dot(row, 0, moved, 0, row.length)
              / Dense.dot(row, 0, uniform, 0, row.length);
        };
    return walls(Boundary.NEUMANN)
        .anyMatch(x -> Math.abs(gain.value(x) / gain.value(centre) - 1) > 0.05);
  }

  /** Returns the transition with every end closed, so that no other condition reshapes a field. */
  private Transition closedTransition() {
    if (model.ends().isEmpty()) {
      return projected.transition();
    }
    Model.Builder closed = model.toBuilder();
    End wall = End.of(Boundary.NEUMANN);
    box.names().forEach(axis -> closed.ends(axis, wall, wall));
    return new Projection(closed.build(), projected.basis()).transition();
  }

  private Optional<Warning> seam() {
    List<String> keys = new ArrayList<>();
    if (!wraps(model.priorCovariance())) {
      keys.add("prior.covariance");
    }
    if (!wraps(model.disturbance())) {
      keys.add("disturbance");
    }
    return keys.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Warning.Kind.SEAM.with(
                String.join(", ", keys)
                    + ": the boundary is periodic, but the covariance does not wrap around, so a"
                    + " reading near one end says nothing of the other; use the periodic"
                    + " covariance, with the length of the axis as its period"));
  }

  /** Returns whether a covariance wraps around each periodic axis. */
  private boolean wraps(StateCovariance covariance) {
    for (int k = 0; k < box.dimension(); k++) {
      if (!is(Boundary.PERIODIC, k, 0)) {
        continue;
      }
      double[] lower = walls(k).get(0);
      double[] upper = walls(k).get(1);
      // Just inside the lower end, white noise has no part in the covariance with it.
      double[] inside = lower.clone();
      inside[k] += 1e-6 * box.axis(k).length();
      for (int c = 0; c < covariance.components(); c++) {
        double atEnd = covariance.value(c, lower, c, inside);
        if (atEnd > 1e-6 * covariance.value(c, centre, c, centre)
            && covariance.value(c, upper, c, inside) < WRAPPED * atEnd) {
          return false;
        }
      }
    }
    return true;
  }
}
