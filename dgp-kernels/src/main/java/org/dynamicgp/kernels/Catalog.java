package org.dynamicgp.kernels;

import java.util.List;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;

/** Every kind of dynamics and covariance that a model file can name. */
public final class Catalog {
  private Catalog() {}

  /** Returns the values of {@code dynamics.type}. */
  public static List<Entry<Dynamics>> dynamics() {
    return List.of(Heat.ENTRY, AdvectionDiffusion.ENTRY, Wave.ENTRY, Identity.ENTRY);
  }

  /** Returns the types of a prior, a disturbance or correlated noise. */
  public static List<Entry<Covariance>> covariances() {
    return List.of(
        SquaredExponential.ENTRY,
        new Entry<>("zero", "no uncertainty", List.of(), given -> Covariance.zero()));
  }
}
