package org.dynamicgp.analysis.internal.matrix;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/** A square matrix that can be squared, held whole or with the structure of a transition. */
interface SquarableMatrix {
  SquarableMatrix squared();

  /** Returns the entries, which the caller must not change. */
  DMatrixRMaj matrix();

  /** Returns A x. */
  DMatrixRMaj times(DMatrixRMaj x);

  /** Returns A x Aᵀ for a symmetric x. */
  DMatrixRMaj sandwich(DMatrixRMaj x);

  /** Keeps a transition's structure if its squares have that too. */
  static SquarableMatrix of(Transition transition) {
    return switch (transition.structure()) {
      case DIAGONAL, BLOCK_DIAGONAL, KRONECKER -> new Structured(transition);
      case DENSE, IMPLICIT -> new Whole(transition.toMatrix());
    };
  }

  record Whole(DMatrixRMaj matrix) implements SquarableMatrix {
    @Override
    public SquarableMatrix squared() {
      return new Whole(times(matrix));
    }

    @Override
    public DMatrixRMaj times(DMatrixRMaj x) {
      return Algebra.times(matrix, x);
    }

    @Override
    public DMatrixRMaj sandwich(DMatrixRMaj x) {
      return Algebra.sandwich(matrix, x);
    }
  }

  record Structured(Transition transition) implements SquarableMatrix {
    @Override
    public SquarableMatrix squared() {
      return new Structured(transition.squared());
    }

    @Override
    public DMatrixRMaj matrix() {
      return transition.toMatrix();
    }

    @Override
    public DMatrixRMaj times(DMatrixRMaj x) {
      return transition.apply(x);
    }

    @Override
    public DMatrixRMaj sandwich(DMatrixRMaj x) {
      return transition.propagate(x);
    }
  }
}
