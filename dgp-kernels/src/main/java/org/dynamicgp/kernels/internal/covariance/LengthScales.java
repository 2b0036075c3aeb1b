package org.dynamicgp.kernels.internal.covariance;

import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.PerAxis;

/** Measures distances in length scales, for the isotropic covariances. */
public final class LengthScales {
  private LengthScales() {}

  /** Returns r², the squared distance in length scales. */
  public static double squaredDistance(PerAxis scale, double[] x, double[] y) {
    double squared = 0;
    for (int k = 0; k < x.length; k++) {
      double distance = (x[k] - y[k]) / scale.get(k, x.length);
      squared += distance * distance;
    }
    return squared;
  }

  public static DoubleSummaryStatistics range(PerAxis values) {
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    values.checked((name, value) -> range.accept(value));
    return range;
  }

  /** Describes a function that falls with r, and is negligible beyond some length scales. */
  public static Optional<Covariance.Stationarity> within(double reach, PerAxis scale) {
    return Optional.of(Covariance.Stationarity.within(reach * range(scale).getMax()));
  }
}
