package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.inverse;
import static org.dynamicgp.core.Checks.plus;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The textbook Kalman filter: the reference for the product's. */
public final class PlainFilter {
  public DMatrixRMaj mean;
  public DMatrixRMaj covariance;
  public double logLikelihood;

  public PlainFilter(double[] mean, DMatrixRMaj covariance) {
    this.mean = new DMatrixRMaj(mean);
    this.covariance = covariance;
  }

  public void update(DMatrixRMaj c, DMatrixRMaj w, double[] y) {
    DMatrixRMaj s = plus(times(c, covariance, transposed(c)), 1, w);
    DMatrixRMaj gain = times(covariance, transposed(c), inverse(s));
    DMatrixRMaj innovation = plus(new DMatrixRMaj(y), -1, times(c, mean));
    mean = plus(mean, 1, times(gain, innovation));
    DMatrixRMaj next = plus(covariance, -1, times(gain, c, covariance));
    covariance = CommonOps_DDRM.add(0.5, next, 0.5, transposed(next), null);
    logLikelihood -=
        0.5
            * (times(transposed(innovation), inverse(s), innovation).get(0)
                + Math.log(CommonOps_DDRM.det(s))
                + y.length * Math.log(2 * Math.PI));
  }

  public void predict(DMatrixRMaj a, DMatrixRMaj q) {
    mean = times(a, mean);
    covariance = plus(times(a, covariance, transposed(a)), 1, q);
  }

  void assertSameAs(Filter filter, double tolerance) {
    assertClose(filter.estimate().coefficients(), mean.data, tolerance);
    assertClose(filter.estimate().coefficientCovariance(), covariance, tolerance);
    assertThat(filter.logLikelihood())
        .isCloseTo(logLikelihood, within(tolerance * (1 + Math.abs(logLikelihood))));
  }
}
