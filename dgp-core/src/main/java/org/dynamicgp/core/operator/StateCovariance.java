package org.dynamicgp.core.operator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.internal.covariance.CovarianceProjection;
import org.dynamicgp.core.operator.internal.covariance.StateCovariances;
import org.dynamicgp.core.operator.internal.kernel.SeparableKernel;
import org.ejml.data.DMatrixRMaj;

/** The matrix-valued covariance function of a field with one or more components. */
public interface StateCovariance {
  /** Returns the number of components. */
  int components();

  /** Returns the covariance of component i at x and component j at y. */
  double value(int i, double[] x, int j, double[] y);

  /** Returns each component's own covariance if they are independent, and otherwise none. */
  default List<Covariance> parts() {
    return List.of();
  }

  /** Returns the independent scalar fields of which this one is a mix, if known, or else none. */
  default List<Source> sources() {
    List<Covariance> parts = parts();
    List<Source> sources = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      List<Double> loadings = new ArrayList<>(Collections.nCopies(parts.size(), 0.0));
      loadings.set(i, 1.0);
      sources.add(new Source(loadings, parts.get(i)));
    }
    return sources;
  }

  /** Returns Λ, the covariance of the coefficients, ordered by component first. */
  default DMatrixRMaj project(Projector projector) {
    List<Source> sources = sources();
    if (!sources.isEmpty()) {
      return CovarianceProjection.mix(sources, scalar -> scalar.project(projector));
    }
    return Matrices.assemble(
        components(),
        projector.basis().size(),
        (i, j) -> projector.kernelCoefficients((Kernel) (x, y) -> value(i, x, j, y)));
  }

  /**
   * Returns the covariance Bᵢⱼ k(x, y) of components that share one shape in space.
   *
   * @param matrix B, symmetric and positive semidefinite, with a row for each component
   */
  static StateCovariance correlated(double[][] matrix, Covariance shape) {
    return mixed(StateCovariances.sources(matrix, shape));
  }

  /**
   * Returns the covariance of a sum of independent scalar fields, each loaded on the components.
   */
  static StateCovariance mixed(List<Source> sources) {
    return new StateCovariances.Mixed(List.copyOf(sources));
  }

  /** Returns the covariance of independent components. */
  static StateCovariance independent(List<? extends Covariance> parts) {
    return new StateCovariances.Independent(List.copyOf(parts));
  }

  /**
   * Returns the separable covariance U(x)ᵀ Λ U(y). On that basis it needs no quadrature.
   *
   * @param coefficients Λ, of size DM by DM and ordered by component first
   */
  static StateCovariance separable(Basis basis, DMatrixRMaj coefficients) {
    return new StateCovariances.Given(new SeparableKernel(basis, coefficients));
  }

  /**
   * A scalar field of which each component gets a multiple.
   *
   * @param loadings the multiple for each component
   */
  record Source(List<Double> loadings, Covariance covariance) {
    /** Checks that the loadings are finite. */
    public Source {
      loadings = List.copyOf(loadings);
      loadings.forEach(loading -> Require.finite("a loading", loading));
    }
  }
}
