package org.dynamicgp.core.operator.internal;

import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.operator.DrivenOperator;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.jspecify.annotations.Nullable;
import java.util.function.Predicate;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Walls;
/** A step between walls that keeps its last solution, which the transition and responses share. */
public final class SolvedStep implements DrivenOperator {
  /** The relative error of the solutions, in order of magnitude. */
  final double accuracy;

  private final Box domain;
  private final Walls walls;
  private final int components;
  private final Function<Projector, StepSolution> solver;
  private volatile @Nullable Solved last;

  private record Solved(Projector projector, StepSolution solution) {}

  public SolvedStep(
      Box domain, Walls walls, int components, double accuracy, Function<Projector, StepSolution> solver) {
    walls.requireFit(domain);
    this.domain = domain;
    this.walls = walls;
    this.components = components;
    this.accuracy = accuracy;
    this.solver = solver;
  }

  /** Refuses a basis that is not a product of bases on the axes of a box. */
  public static void requireProductBasis(Projector projector, Box domain) {
    if (!projector.basis().domain().equals(domain) || projector.axes().isEmpty()) {
      throw new InputException("these dynamics need a tensor-product basis on " + domain);
    }
  }

  @Override
  public int components() {
    return components;
  }

  @Override
  public Transition project(Projector projector) {
    // Another projector has not yet heard the solver's warnings, even if its basis is the same.
    return solution(projector, projector::equals).transition();
  }

  @Override
  public Response response(Projector projector, int wall, int component) {
    if (wall < 0 || wall >= walls.all().size() || !walls.all().get(wall).takesData()) {
      throw new InputException("wall " + wall + " is not one with a value, a flux or an exchange");
    }
    if (component < 0 || component >= components) {
      throw new InputException("there is no component " + component + " among " + components);
    }
    return solution(projector, other -> other.basis().equals(projector.basis())).response(wall, component);
  }

  private StepSolution solution(Projector projector, Predicate<Projector> serves) {
    Solved known = last;
    if (known == null || !serves.test(known.projector)) {
      requireProductBasis(projector, domain);
      known = new Solved(projector, solver.apply(projector));
      last = known;
    }
    return known.solution;
  }
}
