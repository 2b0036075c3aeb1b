package org.dynamicgp.core.operator;

import java.util.List;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Matrices;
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

  /** Returns Λ, the covariance of the coefficients, ordered by component first. */
  default DMatrixRMaj project(Projector projector) {
    List<Covariance> parts = parts();
    return Matrices.assemble(
        components(),
        projector.basis().size(),
        (i, j) -> {
          if (!parts.isEmpty()) {
            return (i.equals(j) ? parts.get(i) : Covariance.zero()).project(projector);
          }
          Kernel entry = (x, y) -> value(i, x, j, y);
          return projector.kernelCoefficients(entry);
        });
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
    return new StateCovariances.Given(new Separable(basis, coefficients));
  }
}
