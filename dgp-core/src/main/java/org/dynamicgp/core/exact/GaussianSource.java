package org.dynamicgp.core.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A zero-mean Gaussian field that enters the state: the prior's deviation, or a disturbance. Its
 * values and its coefficients on the mesh are jointly Gaussian, and this gives their covariances.
 */
final class GaussianSource {
  /** The covariances of values with coefficients are kept up to this many numbers. */
  private static final int KEPT = 8_000_000;

  private final String name;
  private final StateCovariance covariance;
  private final QuadratureMesh mesh;
  private final Map<EvaluationSite, double[]> sections = new HashMap<>();
  private @Nullable DMatrixRMaj lambda;

  GaussianSource(String name, StateCovariance covariance, QuadratureMesh mesh) {
    this.name = name;
    this.covariance = covariance;
    this.mesh = mesh;
    if (mesh.model.domain() instanceof Box box
        && covariance.sources().stream()
            .anyMatch(s -> s.covariance().whiteVariance(box.grid(1).get(0)) > 0)) {
      throw fault(
          new InputException(
              "white noise has no finite variance at a point, which the exact DGP needs;"
                  + " give it a short length scale instead, or put it in noise"));
    }
  }

  private PartException fault(InputException cause) {
    return new PartException(name, cause);
  }

  boolean isZero() {
    return !covariance.sources().isEmpty()
        && covariance.sources().stream().allMatch(s -> s.covariance().equals(Covariance.zero()));
  }

  /** Returns the covariance of two values. */
  double between(EvaluationSite a, EvaluationSite b) {
    try {
      return Finite.require(covariance.value(a.component, a.x, b.component, b.x), a.x, b.x);
    } catch (InputException e) {
      throw fault(e);
    }
  }

  /** Returns the variance of a sum of values. */
  double variance(List<Atom> atoms) {
    double sum = 0;
    for (int i = 0; i < atoms.size(); i++) {
      Atom a = atoms.get(i);
      for (int j = 0; j <= i; j++) {
        sum +=
            (j < i ? 2 : 1)
                * a.weight()
                * atoms.get(j).weight()
                * between(a.site(), atoms.get(j).site());
      }
    }
    return sum;
  }

  /** Returns the covariance of the coefficients. Do not change it. */
  DMatrixRMaj coefficients() {
    if (lambda == null) {
      lambda = mesh.projection().covariance(name, covariance);
    }
    return lambda;
  }

  /** Returns the covariance of each sum of values (one row each) with the coefficients. */
  DMatrixRMaj cross(List<List<Atom>> functionals) {
    SiteIndex sites = new SiteIndex(functionals);
    DMatrixRMaj rows = new DMatrixRMaj(functionals.size(), mesh.size);
    int most = Math.max(1, KEPT / mesh.size);
    for (int from = 0; from < sites.list.size(); from += most) {
      List<EvaluationSite> some =
          sites.list.subList(from, Math.min(sites.list.size(), from + most));
      if (sections.size() + some.stream().filter(s -> !sections.containsKey(s)).count() > most) {
        sections.clear();
      }
      List<EvaluationSite> missing =
          some.stream().filter(site -> !sections.containsKey(site)).toList();
      sections.putAll(mesh.projection().part(name, on -> integrate(missing, on)));
      for (int u = 0; u < some.size(); u++) {
        sites.spread(from + u, 1, Objects.requireNonNull(sections.get(some.get(u))), rows);
      }
    }
    return rows;
  }

  private Map<EvaluationSite, double[]> integrate(List<EvaluationSite> sites, Projector projector) {
    Map<EvaluationSite, double[]> rows = new HashMap<>();
    int count = mesh.basis.size();
    for (int i = 0; i < covariance.components(); i++) {
      int component = i;
      List<EvaluationSite> own =
          sites.stream().filter(site -> site.component == component).toList();
      List<double[]> points = own.stream().map(site -> site.x).toList();
      double[][] sums = new double[own.size()][mesh.size];
      for (StateCovariance.Source part :
          own.isEmpty() ? List.<StateCovariance.Source>of() : parts(i)) {
        DMatrixRMaj cross = projector.crossCovariance(part.covariance(), points);
        for (int p = 0; p < sums.length; p++) {
          for (int j = 0; j < covariance.components(); j++) {
            Dense.axpy(part.loadings().get(j), cross.data, p * count, sums[p], j * count, count);
          }
        }
      }
      IntStream.range(0, sums.length).forEach(p -> rows.put(own.get(p), sums[p]));
    }
    return rows;
  }

  /** Returns functions whose multiples add up to the covariance of component i with each. */
  private List<StateCovariance.Source> parts(int i) {
    if (covariance.sources().isEmpty()) {
      int count = covariance.components();
      return IntStream.range(0, count)
          .mapToObj(
              j ->
                  new StateCovariance.Source(
                      IntStream.range(0, count).mapToObj(k -> k == j ? 1.0 : 0.0).toList(),
                      (x, y) -> covariance.value(i, x, j, y)))
          .toList();
    }
    return covariance.sources().stream()
        .filter(s -> s.loadings().get(i) != 0)
        .map(
            s ->
                new StateCovariance.Source(
                    s.loadings().stream().map(a -> a * s.loadings().get(i)).toList(),
                    s.covariance()))
        .toList();
  }
}
