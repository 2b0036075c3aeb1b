package org.dynamicgp.core.operator;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.time.TimeStep;

/** How a field evolves: the operator K of f(t + dt) = K f(t). It knows no basis. */
@FunctionalInterface
public interface Dynamics {
  /**
   * Returns the operator that advances a field on the domain by dt.
   *
   * @throws InputException if the dynamics are {@linkplain #nonlinearEquation nonlinear}
   */
  Operator step(Domain domain, double dt);

  /** Returns the names of the state's components. */
  default List<String> components() {
    return List.of("value");
  }

  /** Returns whether {@link #step} holds for any dt, so that readings may fall between steps. */
  default boolean continuousTime() {
    return true;
  }

  /**
   * Returns what happens at the ends of the axes, if the dynamics say so. It serves only to warn of
   * a basis, a covariance or a prior mean that does not suit it.
   */
  default Optional<Boundary> boundaryCondition() {
    return Optional.empty();
  }

  /**
   * Returns the same equation between other walls, in place of its own boundary. If any wall can
   * have a datum, the steps of the result are {@link DrivenOperator}s.
   *
   * @throws InputException with the reason, if the dynamics cannot have these walls or this
   *     geometry
   */
  default Dynamics within(Walls walls) {
    throw new InputException(
        "these dynamics are a kernel with no equation, so they cannot take a condition for each end"
            + " or a radial geometry; heat, advection-diffusion, reaction-diffusion, pde and wave"
            + " can");
  }

  /**
   * Returns the same dynamics with each coefficient that is a function of position taken at the
   * converted position. A geographic model steps its dynamics on a box in km, and calls this so
   * that such coefficients still see degrees. Dynamics that have none return themselves.
   */
  default Dynamics withCoefficientsAt(UnaryOperator<double[]> position) {
    return this;
  }

  /** Returns how many of the first components take data at a wall. A wave's velocity takes none. */
  default int componentsAtWalls() {
    return components().size();
  }

  /** Returns the family that, at a large size, serves best as a fine grid for simulation. */
  default BasisType simulationBasis() {
    return BasisType.HAT;
  }

  /**
   * Returns whether the coefficients change in time. If so, each step takes its operator from
   * {@link #during}, and {@link #step} gives only a typical one.
   */
  default boolean changesInTime() {
    return false;
  }

  /**
   * Returns the equation of nonlinear dynamics, which have no operator. The dense filter is then
   * the extended Kalman filter.
   */
  default Optional<NonlinearEquation> nonlinearEquation() {
    return Optional.empty();
  }

  /**
   * Returns the fixed dynamics that hold during one step. Equal results may share their projection.
   */
  default Dynamics during(TimeStep step) {
    return this;
  }

  /**
   * Returns a text that defines dynamics that change in time, if there is one. A saved state
   * resumes only with the same text. Without one, it is the typical step that must be the same.
   */
  default Optional<String> definition() {
    return Optional.empty();
  }

  /**
   * Returns dynamics whose coefficients change in time.
   *
   * @param typical dynamics of the same kind with any valid coefficients. They name the components,
   *     and stand for the dynamics when a saved state is compared with the model.
   * @param during returns the dynamics of a step, usually from each coefficient's {@linkplain
   *     TimeStep#mean(String) mean} over it. It is called from several threads, and more than once
   *     for a step.
   */
  static Dynamics changing(Dynamics typical, Function<TimeStep, Dynamics> during) {
    return new ChangingDynamics(typical, during, Optional.empty());
  }

  /** Returns the same with a {@link #definition}. */
  static Dynamics changing(
      Dynamics typical, Function<TimeStep, Dynamics> during, String definition) {
    return new ChangingDynamics(typical, during, Optional.of(definition));
  }

  /** Returns dynamics that apply one scalar kernel at each step, whatever its length. */
  static Dynamics of(Kernel kernel) {
    return of(List.of("value"), kernel);
  }

  /** Returns dynamics that apply one operator to the named components at each step. */
  static Dynamics of(List<String> components, Operator operator) {
    List<String> names = List.copyOf(components);
    return new Dynamics() {
      @Override
      public Operator step(Domain domain, double dt) {
        return operator;
      }

      @Override
      public boolean continuousTime() {
        return false;
      }

      @Override
      public List<String> components() {
        return names;
      }
    };
  }
}
