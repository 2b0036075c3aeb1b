package org.dynamicgp.core.operator;

import java.util.function.UnaryOperator;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A large transition that is known by its products. A simulation only moves single fields, and
 * could not hold the matrix; a filter moves covariances, and gets the matrix when it first does so.
 */
final class ImplicitTransition extends Transition {
  /** Up to this size the matrix is always formed. */
  static final int SMALL = 1100;

  private final int size;
  private final UnaryOperator<DMatrixRMaj> product;
  private volatile @Nullable Transition formed;

  private ImplicitTransition(int size, UnaryOperator<DMatrixRMaj> product) {
    this.size = size;
    this.product = product;
  }

  /** Returns the transition A, given X ↦ A X, which returns a new matrix and is thread-safe. */
  static Transition of(int size, UnaryOperator<DMatrixRMaj> product) {
    ImplicitTransition transition = new ImplicitTransition(size, product);
    return size <= SMALL ? transition.form() : transition;
  }

  private synchronized Transition form() {
    Transition matrix = formed;
    if (matrix == null) {
      matrix = Transition.of(product.apply(CommonOps_DDRM.identity(size)));
      formed = matrix;
    }
    return matrix;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Structure structure() {
    return Structure.IMPLICIT;
  }

  @Override
  void multiply(MatrixView x, MatrixView out) {
    if (4 * x.columns >= size) {
      form().multiply(x, out);
    } else {
      out.assign(MatrixView.of(product.apply(x.copyTo(new DMatrixRMaj(0, 0)))));
    }
  }

  @Override
  void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    form().sandwich(p, q, out);
  }

  @Override
  public DMatrixRMaj toMatrix() {
    return form().toMatrix();
  }
}
