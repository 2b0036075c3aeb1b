package org.dynamicgp.experiments;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/**
 * Draws the coefficients of a zero-mean Gaussian field. If the covariance is a sum of products over
 * the axes, the field is a sum of independent fields, one for each product. Each of those is drawn
 * axis by axis.
 */
final class FieldSampler {
  private static final int CHECK_POINTS = 64;

  /** A term with less than this share of the variance on the grid is not drawn. */
  private static final double NEGLIGIBLE = 1e-9;

  private final List<Part> parts = new ArrayList<>();

  /** A vector of which successive stretches of the coefficients each get a multiple. */
  private record Part(List<Double> loadings, KroneckerGaussianSampler vector) {}

  /** The covariances along each axis of one term, and its variance integrated over the domain. */
  private record Product(List<DMatrixRMaj> factors, double variance) {}

  FieldSampler(StateCovariance covariance, Projector projector) {
    if (covariance.sources().isEmpty()) {
      parts.add(
          new Part(
              List.of(1.0),
              new KroneckerGaussianSampler(List.of(projector.covariance(covariance)))));
    }
    IdentityHashMap<Covariance, List<KroneckerGaussianSampler>> known = new IdentityHashMap<>();
    for (StateCovariance.Source source : covariance.sources()) {
      known
          .computeIfAbsent(source.covariance(), scalar -> vectors(scalar, projector))
          .forEach(vector -> parts.add(new Part(source.loadings(), vector)));
    }
  }

  private static List<KroneckerGaussianSampler> vectors(
      Covariance covariance, Projector projector) {
    List<List<Covariance>> terms =
        projector.axes().size() > 1
            ? covariance.terms((Box) projector.basis().domain())
            : List.of();
    List<Product> products =
        terms.isEmpty()
            ? List.of(product(List.of(covariance), List.of(projector)))
            : terms.stream().map(term -> product(term, projector.axes())).toList();
    double held = products.stream().mapToDouble(Product::variance).sum();
    if (projector.basis().domain() instanceof Box box) {
      checkResolved(covariance, held, box, projector);
    }
    return products.stream()
        .filter(product -> product.variance >= NEGLIGIBLE * held)
        .map(product -> new KroneckerGaussianSampler(product.factors))
        .toList();
  }

  private static Product product(List<Covariance> factors, List<Projector> axes) {
    List<DMatrixRMaj> lambdas = new ArrayList<>();
    double variance = 1;
    for (int k = 0; k < axes.size(); k++) {
      DMatrixRMaj lambda =
          axes.get(k).covariance(StateCovariance.independent(List.of(factors.get(k))));
      // The trace of Λ Λ_U.
      variance *= Dense.dot(lambda.data, 0, axes.get(k).gram().data, 0, lambda.getNumElements());
      lambdas.add(lambda);
    }
    return new Product(lambdas, variance);
  }

  /** Compares the variance that the grid holds with the integral of the variance. */
  private static void checkResolved(
      Covariance covariance, double held, Box box, Projector projector) {
    int count = (int) Math.round(Math.pow(CHECK_POINTS, 1.0 / box.dimension()));
    double whole = box.integral(x -> covariance.value(x, x), count);
    if (covariance.whiteVariance(box.grid(1).get(0)) > 0) {
      projector.warn(
          "white noise has no finite variance at a point, so the simulated readings scatter more"
              + " the finer the grid is; a short length scale gives a field that does not");
    } else if (held < 0.98 * whole) {
      projector.warn(
          "the simulation's grid holds only "
              + (int) (100 * held / whole)
              + "% of the variance; raise its resolution");
    }
  }

  /** Adds one draw to the coefficients. */
  void addTo(double[] coefficients, RandomGenerator random) {
    for (Part part : parts) {
      double[] draw = part.vector.draw(random);
      for (int i = 0; i < part.loadings.size(); i++) {
        Dense.axpy(part.loadings.get(i), draw, 0, coefficients, i * draw.length, draw.length);
      }
    }
  }
}
