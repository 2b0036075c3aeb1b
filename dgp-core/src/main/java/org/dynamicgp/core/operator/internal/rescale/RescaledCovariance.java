package org.dynamicgp.core.operator.internal.rescale;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A covariance that is stated in lengths, as a function of coordinates. It keeps all structure. */
record RescaledCovariance(Covariance stated, AxisScales scales) implements Covariance {
  static Covariance asStated(Covariance covariance) {
    return covariance instanceof RescaledCovariance rescaled ? rescaled.stated : covariance;
  }

  @Override
  public double value(double[] x, double[] y) {
    return stated.value(scales.toLengths(x), scales.toLengths(y));
  }

  @Override
  public double whiteVariance(double[] x) {
    return stated.whiteVariance(scales.toLengths(x));
  }

  @Override
  public List<Covariance> factors(int dimension) {
    return alongAxes(stated.factors(dimension));
  }

  @Override
  public List<List<Covariance>> terms(Box domain) {
    return stated.terms(scales.toLengths(domain)).stream().map(this::alongAxes).toList();
  }

  private List<Covariance> alongAxes(List<Covariance> factors) {
    return IntStream.range(0, factors.size())
        .mapToObj(k -> AxisScales.of(scales.along(k)).rescale(factors.get(k)))
        .toList();
  }

  @Override
  public Optional<Stationarity> stationarity() {
    double shortest = Collections.min(scales.lengths());
    double longest = Collections.max(scales.lengths());
    return stated
        .stationarity()
        .map(lags -> new Stationarity(lags.reach() / shortest, lags.detail() / longest));
  }

  @Override
  public DMatrixRMaj project(Projector projector) {
    RescaledProjector inLengths = RescaledProjector.of(projector, scales);
    DMatrixRMaj lambda = stated.project(inLengths.projector());
    DMatrixRMaj scaled = lambda.createLike();
    CommonOps_DDRM.scale(Math.pow(inLengths.gain(), 2), lambda, scaled);
    return scaled;
  }

  // What is made from a model's own covariance is still known to be rescaled.

  @Override
  public Covariance plus(Covariance other) {
    return scales.rescale(stated.plus(asStated(other)));
  }

  @Override
  public Covariance times(Covariance other) {
    return scales.rescale(stated.times(asStated(other)));
  }

  @Override
  public Covariance times(double factor) {
    return scales.rescale(stated.times(factor));
  }
}
