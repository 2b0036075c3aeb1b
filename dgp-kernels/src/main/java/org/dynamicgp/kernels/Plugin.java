package org.dynamicgp.kernels;

import java.util.List;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.StateCovariance;

/**
 * A source of {@link Catalog} entries. To be found, the class is public, has a public constructor
 * without arguments, and is named in {@code META-INF/services/org.dynamicgp.kernels.Plugin}.
 */
public interface Plugin {
  /** Returns values of {@code dynamics.type}. */
  default List<Entry<Dynamics>> dynamics() {
    return List.of();
  }

  /** Returns types of one component's prior or disturbance, or of correlated noise. */
  default List<Entry<Covariance>> covariances() {
    return List.of();
  }

  /** Returns types of a prior or disturbance that covers all components at once. */
  default List<Entry<StateCovariance>> stateCovariances() {
    return List.of();
  }
}
