package org.dynamicgp.core.operator.internal.covariance;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.LagTerm;
import org.dynamicgp.core.internal.quadrature.MethodOfImages;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Covariance.Stationarity;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/** Projects covariances by the cheapest route that their structure allows. */
public final class CovarianceProjection {
  private CovarianceProjection() {}

  /** Returns the terms of a covariance, if they are of use on a basis of several axes. */
  static List<List<Covariance>> terms(Covariance covariance, Projector projector) {
    return projector.axes().size() > 1
        ? covariance.terms((Box) projector.basis().domain())
        : List.of();
  }

  public static DMatrixRMaj of(Covariance covariance, Projector projector) {
    List<List<Covariance>> terms = terms(covariance, projector);
    if (!terms.isEmpty()) {
      return sum(terms, projector, Covariance::project);
    }
    if (!(projector.basis().domain() instanceof Box box)) {
      return projector.kernelCoefficients((Kernel) covariance::value);
    }
    double white = white(covariance, box);
    Optional<Stationarity> lags = covariance.stationarity();
    Operator regular =
        box.dimension() == 1 && lags.isPresent()
            ? convolution(covariance, lags.get(), box.axis(0))
            : withoutWhite(covariance, white);
    return projector.kernelCoefficients(
        white == 0 ? regular : regular.plus(Operator.identity().times(white)));
  }

  /** Returns Λ, checked to be a covariance: axis by axis where that is enough. */
  public static DMatrixRMaj checked(StateCovariance covariance, Projector projector) {
    List<StateCovariance.Source> sources = covariance.sources();
    if (sources.isEmpty()) {
      return projector.requireCovariance(covariance.project(projector));
    }
    return mix(sources, scalar -> checked(scalar, projector));
  }

  private static DMatrixRMaj checked(Covariance covariance, Projector projector) {
    List<List<Covariance>> terms = terms(covariance, projector);
    return terms.isEmpty()
        ? projector.requireCovariance(covariance.project(projector))
        : sum(terms, projector, CovarianceProjection::checked);
  }

  /** Returns Σ a aᵀ ⊗ Λ over sources with loadings a. A shared covariance is projected once. */
  public static DMatrixRMaj mix(
      List<StateCovariance.Source> sources, Function<Covariance, DMatrixRMaj> project) {
    if (sources.size() == 1 && sources.get(0).loadings().equals(List.of(1.0))) {
      return project.apply(sources.get(0).covariance());
    }
    IdentityHashMap<Covariance, DMatrixRMaj> known = new IdentityHashMap<>();
    List<List<DMatrixRMaj>> terms = new ArrayList<>();
    for (StateCovariance.Source source : sources) {
      List<Double> a = source.loadings();
      terms.add(
          List.of(
              Matrices.build(a.size(), a.size(), (i, j) -> a.get(i) * a.get(j)),
              known.computeIfAbsent(source.covariance(), project)));
    }
    return KroneckerSum.of(terms);
  }

  private static DMatrixRMaj sum(
      List<List<Covariance>> terms,
      Projector projector,
      BiFunction<Covariance, Projector, DMatrixRMaj> project) {
    List<Projector> axes = projector.axes();
    return KroneckerSum.of(
        terms.stream()
            .map(
                term ->
                    IntStream.range(0, axes.size())
                        .mapToObj(k -> project.apply(term.get(k), axes.get(k)))
                        .toList())
            .toList());
  }

  /** Returns the variance of the white part, which must be the same throughout the box. */
  static double white(Covariance covariance, Box box) {
    DoubleSummaryStatistics white =
        box.grid(covariance.stationarity().isPresent() ? 1 : 8).stream()
            .mapToDouble(covariance::whiteVariance)
            .summaryStatistics();
    if (white.getMax() - white.getMin() > 1e-12 * white.getMax()) {
      throw new InputException("white noise on a box needs the same variance everywhere");
    }
    return white.getMax();
  }

  static Kernel withoutWhite(Covariance covariance, double white) {
    return white == 0
        ? covariance::value
        : (x, y) -> covariance.value(x, y) - (WhiteCovariance.coincide(x, y) ? white : 0);
  }

  private static Operator convolution(Covariance covariance, Stationarity lags, Axis axis) {
    double reach = Math.min(lags.reach(), axis.length());
    if (reach == 0) {
      return Operator.zero();
    }
    double[] lag = {0};
    double[] origin = {0};
    // The quadrature cuts at lag zero and stays off its cuts, so it never meets the white part.
    DoubleUnaryOperator shape =
        r -> {
          lag[0] = r;
          return covariance.value(lag, origin);
        };
    LagTerm term = new LagTerm.Density(0, reach, shape, lags.detail());
    return projector ->
        ProjectorInternals.of(projector).convolve(List.of(term), new MethodOfImages(0, 0));
  }
}
