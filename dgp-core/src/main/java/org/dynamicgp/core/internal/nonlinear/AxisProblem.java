package org.dynamicgp.core.internal.nonlinear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.NonlinearEquation;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/**
 * All that decides the modes of a nonlinear equation along one axis, so that equal problems can
 * share them. Its coefficients are in the axis's own coordinate.
 *
 * @param driven the sides, 0 for the lower and 1 for the upper, whose walls have data
 * @param scale the length of one unit of the axis, in which the equation is stated
 * @param padding how far beyond an open wall the equation is solved, as a share of the axis
 * @param degree that of the products which the quadrature must integrate against a mode
 */
record AxisProblem(
    AxisBasis basis,
    Walls walls,
    List<Integer> driven,
    double scale,
    Derivatives derivatives,
    double diffusivity,
    double velocity,
    double padding,
    int degree) {
  /**
   * A term that is no polynomial gets the quadrature of this degree, three points for each mode.
   */
  private static final int OTHER_DEGREE = 5;

  private static final int MOST_DEGREE = 15;

  /** The padding is a multiple of this, and this much more than the linear part needs. */
  private static final double LEAST_PADDING = 0.125;

  private static final double MOST_PADDING = 4;

  /** How an equation differentiates along an axis. */
  enum Derivatives {
    NONE,
    /** After one integration by parts it needs first derivatives alone, which hats have. */
    WEAK,
    HIGHER
  }

  static AxisProblem of(NonlinearEquation equation, Model model, Basis basis, int axis) {
    AxisBasis line = basis.factors().get(axis);
    double scale = model.geometry().scales((Box) model.domain())[axis];
    Walls walls = equation.walls().along(axis);
    boolean open = walls.all().stream().anyMatch(wall -> wall.kind() == Wall.Kind.OPEN);
    Derivatives derivatives = derivatives(equation, axis);
    double reach = reach(equation, axis, model.dt()) / scale / line.axis().length();
    double padding =
        open && derivatives != Derivatives.NONE
            ? LEAST_PADDING * Math.ceil(1 + reach / LEAST_PADDING)
            : 0;
    if (!(padding <= MOST_PADDING)) {
      throw new InputException(
          "one step spreads the field far beyond the open ends of "
              + line.axis().name()
              + "; shorten dt, or choose another boundary");
    }
    int degree =
        equation.terms().stream()
            .mapToInt(term -> term.degree().orElse(OTHER_DEGREE))
            .max()
            .orElse(1);
    return new AxisProblem(
        line,
        walls,
        Stream.of(0, 1)
            .filter(
                side ->
                    !model.ends().isEmpty()
                        && !model.ends().get(2 * axis + side).drives().isEmpty())
            .toList(),
        scale,
        derivatives,
        (0 - weight(equation, axis, 2)) / (scale * scale),
        weight(equation, axis, 1) / scale,
        padding,
        Math.max(1, Math.min(MOST_DEGREE, degree)));
  }

  /** Returns the weight of a derivative along one axis alone. */
  private static double weight(NonlinearEquation equation, int axis, int order) {
    List<Integer> orders =
        new ArrayList<>(Collections.nCopies(1 + equation.walls().all().size() / 2, 0));
    orders.set(axis + 1, order);
    return equation.weights().getOrDefault(orders, 0.0);
  }

  private static Derivatives derivatives(NonlinearEquation equation, int axis) {
    if (equation.derivatives().stream().allMatch(orders -> orders.get(axis + 1) == 0)) {
      return Derivatives.NONE;
    }
    // A linear term with an odd derivative is evaluated on the grid, as a nonlinear one is.
    boolean linear =
        equation.weights().keySet().stream()
            .allMatch(
                orders ->
                    orders.stream().skip(1).allMatch(order -> order % 2 == 0)
                        ? orders.get(axis + 1) <= 2
                        : orders.get(axis + 1) <= 1 && orders.get(0) < equation.order());
    return linear
            && equation.terms().stream()
                .flatMap(term -> term.arguments().stream())
                .allMatch(orders -> orders.get(axis + 1) <= 1)
        ? Derivatives.WEAK
        : Derivatives.HIGHER;
  }

  /** Returns about how far the linear part carries the field in one step. */
  private static double reach(NonlinearEquation equation, int axis, double dt) {
    double reach = 0;
    for (Map.Entry<List<Integer>, Double> term : equation.weights().entrySet()) {
      int inSpace = term.getKey().get(axis + 1);
      int inTime = equation.order() - term.getKey().get(0);
      if (inSpace > 0) {
        double length = Math.pow(Math.abs(term.getValue()) * Math.pow(dt, inTime), 1.0 / inSpace);
        // What spreads has tails, and what travels has none.
        reach += inSpace > inTime ? 4 * length : length;
      }
    }
    return reach;
  }

  Axis axis() {
    return basis.axis();
  }

  Wall wall(int side) {
    return walls.all().get(side);
  }

  /** Returns the κ of a wall's condition ∂u/∂n = κ u, apart from its datum. */
  double robin(int side) {
    double rate =
        wall(side).kind() == Wall.Kind.CLOSED
            ? (side == 0 ? -velocity : velocity)
            : -wall(side).exchange() / scale;
    boolean hasFlux = driven.contains(side) && wall(side).kind() == Wall.Kind.FLUX;
    if ((rate != 0 || hasFlux) && !(diffusivity > 0)) {
      throw new InputException(
          "a flux, an exchange, or a flow against a neumann wall needs linear diffusion along "
              + axis().name()
              + ", such as 0.01*u_"
              + axis().name().repeat(2));
    }
    return rate == 0 ? 0 : rate / diffusivity;
  }

  /** Returns the boundary whose waves meet the conditions at both walls, if there is one. */
  Optional<Boundary> boundary() {
    if (!driven.isEmpty() || walls.geometry().isRadial() || robin(0) != 0 || robin(1) != 0) {
      return Optional.empty();
    }
    return Optional.of(boundary(wall(0))).filter(boundary(wall(1))::equals);
  }

  private static Boundary boundary(Wall wall) {
    return switch (wall.kind()) {
      case OPEN -> Boundary.OPEN;
      case PERIODIC -> Boundary.PERIODIC;
      case VALUE -> Boundary.DIRICHLET;
      case CLOSED, FLUX, EXCHANGE -> Boundary.NEUMANN;
    };
  }

  /**
   * Returns the modes. They span the basis itself wherever the equation has a Galerkin form on it
   * that can meet the boundary. Otherwise they resolve twice as much, and a step ends with a
   * projection.
   */
  AxisModes modes() {
    Optional<Boundary> own =
        Arrays.stream(Boundary.values())
            .filter(each -> basis.type().isPresent() && each.eigenbasis().equals(basis.type()))
            .findFirst();
    if (derivatives == Derivatives.NONE && driven.isEmpty()) {
      return own.isPresent() ? WaveModes.ofBasis(this, own.get()) : MeshModes.withoutWalls(this);
    }
    Optional<Boundary> boundary = boundary();
    boolean hats = basis.type().equals(Optional.of(BasisType.HAT));
    if (derivatives != Derivatives.HIGHER && (hats || boundary.isEmpty())) {
      return MeshModes.between(this, hats);
    }
    if (boundary.isEmpty()) {
      throw new InputException(
          "a nonlinear term has a second or higher derivative along "
              + axis().name()
              + ", so both ends of that flat axis must be dirichlet, neumann, periodic or open");
    }
    return boundary.equals(own)
        ? WaveModes.ofBasis(this, own.get())
        : WaveModes.finer(this, boundary.get());
  }
}
