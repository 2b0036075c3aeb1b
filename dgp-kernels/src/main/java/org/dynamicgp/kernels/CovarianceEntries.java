package org.dynamicgp.kernels;

import java.util.List;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.StateCovariance;

/** The built-in covariances, in the order in which they are listed. */
final class CovarianceEntries implements Plugin {
  @Override
  public List<Entry<Covariance>> covariances() {
    return List.of(
        SquaredExponential.ENTRY,
        new Entry<>("zero", "no uncertainty", List.of(), given -> Covariance.zero()));
  }

  @Override
  public List<Entry<StateCovariance>> stateCovariances() {
    return List.of();
  }
}
