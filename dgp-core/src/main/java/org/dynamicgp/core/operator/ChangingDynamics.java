package org.dynamicgp.core.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.time.TimeStep;

/** Dynamics that are built anew for each step. See {@link Dynamics#changing}. */
record ChangingDynamics(
    Dynamics typical, Function<TimeStep, Dynamics> schedule, Optional<String> definition)
    implements Dynamics {
  @Override
  public boolean changesInTime() {
    return true;
  }

  @Override
  public Dynamics during(TimeStep step) {
    return schedule.apply(step).during(step);
  }

  @Override
  public Operator step(Domain domain, double dt) {
    return typical.step(domain, dt);
  }

  @Override
  public List<String> components() {
    return typical.components();
  }

  @Override
  public boolean continuousTime() {
    return typical.continuousTime();
  }

  @Override
  public BasisType simulationBasis() {
    return typical.simulationBasis();
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return typical.boundaryCondition();
  }

  @Override
  public Dynamics within(Walls walls) {
    return new ChangingDynamics(
        typical.within(walls), step -> schedule.apply(step).within(walls), definition);
  }

  @Override
  public Dynamics withCoefficientsAt(UnaryOperator<double[]> position) {
    return new ChangingDynamics(
        typical.withCoefficientsAt(position),
        step -> schedule.apply(step).withCoefficientsAt(position),
        definition);
  }

  @Override
  public int componentsAtWalls() {
    return typical.componentsAtWalls();
  }

  @Override
  public Optional<NonlinearEquation> nonlinearEquation() {
    return typical.nonlinearEquation();
  }
}
