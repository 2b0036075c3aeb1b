package org.dynamicgp.core.operator;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.operator.internal.kernel.SeparableKernel;
import org.ejml.data.DMatrixRMaj;

/**
 * A linear map of fields, which gives its own projection. Most are a {@link Kernel} or a {@link
 * Convolution}, or are combined from those with the methods here, which keep structure.
 */
public interface Operator {
  /** Returns the matrix that maps a field's coefficients to those of its projected image. */
  Transition project(Projector projector);

  /** Returns the number of components of the fields that it maps. */
  default int components() {
    return 1;
  }

  /** Returns the scalar kernel, unless the operator is a distribution or has several components. */
  default Optional<Kernel> kernel() {
    return Optional.empty();
  }

  /**
   * Returns the parts that move a field without smoothing it, if they are known. The exact DGP
   * follows those exactly, and needs a mesh only for the rest.
   */
  default List<Shift> shifts() {
    return List.of();
  }

  /** Returns the sum of this operator and another. */
  default Operator plus(Operator other) {
    return new Operators.Sum(this, other);
  }

  /** Returns a multiple of this operator. */
  default Operator times(double factor) {
    return new Operators.Multiple(Require.finite("an operator's factor", factor), this);
  }

  /** Returns the operator that changes nothing. */
  static Operator identity() {
    return new Operators.Identity();
  }

  /** Returns the operator that maps every field to zero. */
  static Operator zero() {
    return identity().times(0);
  }

  /** Returns the operator that applies one scalar, one-dimensional operator along each axis. */
  static Operator product(List<? extends Operator> axes) {
    return axes.size() == 1 ? axes.get(0) : new Operators.Product(List.copyOf(axes));
  }

  /** Returns the operator whose scalar entry (i, j) maps component j to component i. */
  static Operator matrix(List<? extends List<? extends Operator>> rows) {
    return new Operators.Matrix(rows.stream().map(List::<Operator>copyOf).toList());
  }

  /**
   * Returns the sum of scalar operators, each times a matrix that couples the components: entry (i,
   * j) weighs how the operator maps component j to component i.
   */
  static Operator mixture(List<DMatrixRMaj> weights, List<? extends Operator> operators) {
    return new OperatorMixture(
        weights.stream().map(DMatrixRMaj::copy).toList(), List.copyOf(operators));
  }

  /**
   * Returns the separable kernel U(x)ᵀ Λ U(s). On that basis it needs no quadrature.
   *
   * @param coefficients Λ, of size DM by DM and ordered by component first
   */
  static Operator separable(Basis basis, DMatrixRMaj coefficients) {
    return new Operators.Given(new SeparableKernel(basis, coefficients));
  }
}
