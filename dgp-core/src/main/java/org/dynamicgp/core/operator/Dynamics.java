package org.dynamicgp.core.operator;

import java.util.List;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Domain;

/** How a field evolves: the operator K of f(t + dt) = K f(t). It knows no basis. */
@FunctionalInterface
public interface Dynamics {
  /** Returns the operator that advances a field on the domain by dt. */
  Operator step(Domain domain, double dt);

  /** Returns the names of the state's components. */
  default List<String> components() {
    return List.of("value");
  }

  /** Returns whether {@link #step} holds for any dt, so that readings may fall between steps. */
  default boolean continuousTime() {
    return true;
  }

  /** Returns the family that, at a large size, serves best as a fine grid for simulation. */
  default BasisType simulationBasis() {
    return BasisType.HAT;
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
