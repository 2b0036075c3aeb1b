package org.dynamicgp.kernels.internal.walls;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.jspecify.annotations.Nullable;

/**
 * An equation of the catalog between walls. It keeps its last step, so that those who ask for that
 * step's transition and for its responses share one solution.
 */
public final class EnclosedDynamics implements Checkable {
  private final Dynamics equation;
  private final Walls walls;
  private final BiFunction<Box, Double, Operator> steps;
  private final Function<Box, Claims> claims;
  private volatile @Nullable KeptStep last;

  private record KeptStep(Domain domain, double dt, Operator operator) {}

  /**
   * Encloses an equation.
   *
   * @param steps returns the step of a length on a box
   * @param claims returns what holds between the walls on a box
   */
  public EnclosedDynamics(
      Dynamics equation,
      Walls walls,
      BiFunction<Box, Double, Operator> steps,
      Function<Box, Claims> claims) {
    this.equation = equation;
    this.walls = walls;
    this.steps = steps;
    this.claims = claims;
  }

  /** Returns the boundary that has just these walls, if there is one. */
  public static Optional<Boundary> boundary(Walls walls) {
    return Arrays.stream(Boundary.values())
        .filter(each -> Walls.of(each, walls.all().size() / 2).equals(walls))
        .findFirst();
  }

  /** Returns the same where nothing flows, so that a wall with no flux is a closed one. */
  public static Optional<Boundary> boundaryAtRest(Walls walls) {
    return boundary(
        new Walls(
            walls.geometry(),
            walls.all().stream()
                .map(wall -> wall.kind() == Wall.Kind.FLUX ? Wall.of(Boundary.NEUMANN) : wall)
                .toList()));
  }

  @Override
  public Operator step(Domain domain, double dt) {
    KeptStep known = last;
    if (known == null || known.dt != dt || !known.domain.equals(domain)) {
      Box box = DomainChecks.box(domain, "a condition for each end");
      walls.requireFit(box);
      known = new KeptStep(domain, dt, steps.apply(box, dt));
      last = known;
    }
    return known.operator;
  }

  @Override
  public List<String> components() {
    return equation.components();
  }

  @Override
  public int componentsAtWalls() {
    return equation.componentsAtWalls();
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return boundary(walls);
  }

  @Override
  public Dynamics within(Walls others) {
    return equation.within(others);
  }

  @Override
  public Dynamics withCoefficientsAt(UnaryOperator<double[]> position) {
    return equation.withCoefficientsAt(position).within(walls);
  }

  @Override
  public Claims claims(Box domain) {
    return claims.apply(domain);
  }
}
