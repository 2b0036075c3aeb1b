package org.dynamicgp.core.operator.internal.covariance;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Covariance.Stationarity;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The combinations that {@link Covariance} offers. */
public final class Covariances {
  private Covariances() {}

  public record Sum(Covariance first, Covariance second) implements Covariance {
    @Override
    public double value(double[] x, double[] y) {
      return first.value(x, y) + second.value(x, y);
    }

    @Override
    public List<List<Covariance>> terms(Box domain) {
      List<List<Covariance>> a = first.terms(domain);
      List<List<Covariance>> b = second.terms(domain);
      return a.isEmpty() || b.isEmpty()
          ? List.of()
          : Stream.concat(a.stream(), b.stream()).toList();
    }

    @Override
    public Optional<Stationarity> stationarity() {
      return combine(first, second, Math::max);
    }

    @Override
    public double whiteVariance(double[] x) {
      return first.whiteVariance(x) + second.whiteVariance(x);
    }

    @Override
    public DMatrixRMaj project(Projector projector) {
      return CommonOps_DDRM.add(first.project(projector), second.project(projector), null);
    }
  }

  public record Product(Covariance first, Covariance second) implements Covariance {
    @Override
    public double value(double[] x, double[] y) {
      return first.value(x, y) * second.value(x, y);
    }

    @Override
    public List<Covariance> factors(int dimension) {
      return multiply(first.factors(dimension), second.factors(dimension));
    }

    @Override
    public List<List<Covariance>> terms(Box domain) {
      List<List<Covariance>> others = second.terms(domain);
      return first.terms(domain).stream()
          .flatMap(a -> others.stream().map(b -> multiply(a, b)))
          .toList();
    }

    private static List<Covariance> multiply(List<Covariance> a, List<Covariance> b) {
      return IntStream.range(0, Math.min(a.size(), b.size()))
          .mapToObj(k -> a.get(k).times(b.get(k)))
          .toList();
    }

    @Override
    public Optional<Stationarity> stationarity() {
      return combine(first, second, Math::min);
    }

    @Override
    public double whiteVariance(double[] x) {
      double white = first.whiteVariance(x);
      return white * second.value(x, x) + (first.value(x, x) - white) * second.whiteVariance(x);
    }
  }

  public record Multiple(double factor, Covariance covariance) implements Covariance {
    @Override
    public double value(double[] x, double[] y) {
      return factor * covariance.value(x, y);
    }

    @Override
    public List<Covariance> factors(int dimension) {
      return scale(covariance.factors(dimension));
    }

    @Override
    public List<List<Covariance>> terms(Box domain) {
      return covariance.terms(domain).stream().map(this::scale).toList();
    }

    private List<Covariance> scale(List<Covariance> factors) {
      return IntStream.range(0, factors.size())
          .mapToObj(k -> k == 0 ? factors.get(k).times(factor) : factors.get(k))
          .toList();
    }

    @Override
    public Optional<Stationarity> stationarity() {
      return covariance.stationarity();
    }

    @Override
    public double whiteVariance(double[] x) {
      return factor * covariance.whiteVariance(x);
    }

    @Override
    public DMatrixRMaj project(Projector projector) {
      DMatrixRMaj lambda = covariance.project(projector);
      CommonOps_DDRM.scale(factor, lambda);
      return lambda;
    }
  }

  private static Optional<Stationarity> combine(
      Covariance first, Covariance second, DoubleBinaryOperator reach) {
    Optional<Stationarity> other = second.stationarity();
    return first
        .stationarity()
        .flatMap(
            a ->
                other.map(
                    b ->
                        new Stationarity(
                            reach.applyAsDouble(a.reach(), b.reach()),
                            Math.min(a.detail(), b.detail()))));
  }
}
