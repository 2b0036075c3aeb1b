package org.dynamicgp.core.operator;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** The implementations that {@link StateCovariance} offers. */
final class StateCovariances {
  private StateCovariances() {}

  record Independent(List<Covariance> parts) implements StateCovariance {
    @Override
    public int components() {
      return parts.size();
    }

    @Override
    public double value(int i, double[] x, int j, double[] y) {
      return i == j ? parts.get(i).value(x, y) : 0;
    }
  }

  record Given(Separable separable) implements StateCovariance {
    @Override
    public int components() {
      return separable.components();
    }

    @Override
    public double value(int i, double[] x, int j, double[] y) {
      return separable.value(i, x, j, y);
    }

    @Override
    public DMatrixRMaj project(Projector projector) {
      return separable.on(projector);
    }
  }
}
