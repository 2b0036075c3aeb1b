package org.dynamicgp.analysis.internal.matrix;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/**
 * A square matrix A that can be squared, held whole, with the structure of a transition, or {@link
 * LowRankMatrix in factors}.
 */
interface SquarableMatrix {
  SquarableMatrix squared();

  SquarableMatrix transposed();

  /** Returns the largest sum of magnitudes in a row, or a bound on it. */
  double rowNorm();

  /** Returns A x. */
  DMatrixRMaj times(DMatrixRMaj x);

  /** Returns b x Aᵀ. */
  DMatrixRMaj between(SquarableMatrix b, DMatrixRMaj x);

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
    public SquarableMatrix transposed() {
      return new Whole(Algebra.transposed(matrix));
    }

    @Override
    public double rowNorm() {
      return Algebra.rowNorm(matrix);
    }

    @Override
    public DMatrixRMaj times(DMatrixRMaj x) {
      return Algebra.times(matrix, x);
    }

    @Override
    public DMatrixRMaj between(SquarableMatrix b, DMatrixRMaj x) {
      return Algebra.timesTransposed(b.times(x), matrix);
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
    public SquarableMatrix transposed() {
      return new Structured(transition.transposed());
    }

    @Override
    public double rowNorm() {
      return Algebra.rowNorm(transition.toMatrix());
    }

    @Override
    public DMatrixRMaj times(DMatrixRMaj x) {
      return transition.apply(x);
    }

    @Override
    public DMatrixRMaj between(SquarableMatrix b, DMatrixRMaj x) {
      return Algebra.transposed(times(Algebra.transposed(b.times(x))));
    }

    @Override
    public DMatrixRMaj sandwich(DMatrixRMaj x) {
      return transition.propagate(x);
    }
  }
}
