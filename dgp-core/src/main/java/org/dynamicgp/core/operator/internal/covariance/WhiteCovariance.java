package org.dynamicgp.core.operator.internal.covariance;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.operator.Covariance;

/** A multiple of Dirac's delta for the domain's measure. */
public record WhiteCovariance(double variance) implements Covariance {
  @Override
  public double value(double[] x, double[] y) {
    return coincide(x, y) ? variance : 0;
  }

  static boolean coincide(double[] x, double[] y) {
    boolean same = true;
    for (int k = 0; k < x.length; k++) {
      same &= x[k] == y[k];
    }
    return same;
  }

  @Override
  public List<Covariance> factors(int dimension) {
    return IntStream.range(0, dimension)
        .<Covariance>mapToObj(k -> k == 0 ? this : new WhiteCovariance(1))
        .toList();
  }

  @Override
  public Optional<Stationarity> stationarity() {
    return Optional.of(Stationarity.within(0));
  }

  @Override
  public double whiteVariance(double[] x) {
    return variance;
  }
}
