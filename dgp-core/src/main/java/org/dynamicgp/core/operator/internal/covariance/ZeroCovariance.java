package org.dynamicgp.core.operator.internal.covariance;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.ejml.data.DMatrixRMaj;

/** No uncertainty. */
public enum ZeroCovariance implements Covariance {
  INSTANCE;

  @Override
  public double value(double[] x, double[] y) {
    return 0;
  }

  @Override
  public List<Covariance> factors(int dimension) {
    return Collections.nCopies(dimension, this);
  }

  @Override
  public Optional<Stationarity> stationarity() {
    return Optional.of(Stationarity.within(0));
  }

  @Override
  public DMatrixRMaj project(Projector projector) {
    return new DMatrixRMaj(projector.basis().size(), projector.basis().size());
  }
}
