package org.dynamicgp.core.operator;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.Sandwich;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * An immutable square matrix A that advances coefficients, and uses its structure to do so.
 *
 * <p>Users need it to inspect the transition matrix of a projected model, or to return one from
 * their own {@link Operator#project}.
 */
public abstract sealed class Transition implements LinearMap
    permits DenseTransition,
        DiagonalTransition,
        BlockTransition,
        KroneckerTransition,
        StackedTransition,
        ImplicitTransition {
  /** The forms that a transition can take. */
  public enum Structure {
    DENSE,
    DIAGONAL,
    /** Block-diagonal, possibly after reordering the coefficients. */
    BLOCK_DIAGONAL,
    KRONECKER,
    /** Known by its products with vectors; the matrix is formed only when it is needed. */
    IMPLICIT
  }

  private volatile @Nullable DenseTransition dense;
  private volatile @Nullable Transition transposed;

  Transition() {}

  /** Returns a copy of the matrix, in the cheapest form that its exact zeros allow. */
  public static Transition of(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    if (matrix.numCols != n || MatrixFeatures_DDRM.hasUncountable(matrix)) {
      throw new InputException("a transition must be a square matrix of finite numbers");
    }
    List<int[]> groups = BlockTransition.groups(matrix);
    if (groups.size() == n) {
      return new DiagonalTransition(
          IntStream.range(0, n).mapToDouble(i -> matrix.get(i, i)).toArray());
    }
    return groups.size() == 1
        ? new DenseTransition(matrix.copy())
        : new BlockTransition(matrix, groups);
  }

  /**
   * Returns a transition that is known by its products. A large one forms its matrix only when that
   * is needed.
   *
   * @param product returns A X in a new matrix, and is safe for several threads
   */
  public static Transition implicit(int size, UnaryOperator<DMatrixRMaj> product) {
    return ImplicitTransition.of(size, product);
  }

  /** Returns the identity of one size. */
  public static Transition identity(int size) {
    return new DiagonalTransition(DoubleStream.generate(() -> 1).limit(size).toArray());
  }

  /** Returns the Kronecker product, in which the index of the first factor varies slowest. */
  public static Transition kronecker(List<Transition> factors) {
    if (factors.size() == 1) {
      return factors.get(0);
    }
    KroneckerTransition product =
        new KroneckerTransition(factors.stream().map(Transition::toMatrix).toList());
    return factors.stream().allMatch(DiagonalTransition.class::isInstance)
        ? diagonalOf(product)
        : product;
  }

  /** Returns the transition that moves the first coefficients by one, and the rest by another. */
  public static Transition blockDiagonal(Transition first, Transition second) {
    return StackedTransition.of(first, second);
  }

  private static Transition diagonalOf(Transition transition) {
    double[] ones = new double[transition.size()];
    Arrays.fill(ones, 1);
    return new DiagonalTransition(transition.apply(ones));
  }

  /** Returns the number of coefficients. */
  public abstract int size();

  /** Returns the form in which the matrix is held. */
  public abstract Structure structure();

  @Override
  public int rows() {
    return size();
  }

  @Override
  public int columns() {
    return size();
  }

  /** Returns a copy of each factor if the structure is a Kronecker product, and otherwise none. */
  public List<DMatrixRMaj> factors() {
    return List.of();
  }

  /** Returns Aᵀ, with the same structure. */
  public Transition transposed() {
    Transition known = transposed;
    if (known == null) {
      known = transpose();
      transposed = known;
    }
    return known;
  }

  @Override
  public DMatrixRMaj applyTransposed(DMatrixRMaj x) {
    return transposed().apply(x);
  }

  @Override
  public DMatrixRMaj apply(DMatrixRMaj x) {
    DMatrixRMaj out = new DMatrixRMaj(size(), x.numCols);
    apply(x, out);
    return out;
  }

  /** Sets out, which is reshaped and must be another matrix than X, to A X. */
  public void apply(DMatrixRMaj x, DMatrixRMaj out) {
    requireOperand(x, x.numCols, out);
    out.reshape(size(), x.numCols);
    multiply(MatrixView.of(x), MatrixView.of(out));
  }

  /** Returns A z, the mean one step later. */
  @Override
  public double[] apply(double[] mean) {
    return LinearMap.super.apply(mean);
  }

  /** Returns A P Aᵀ for a symmetric P. The result is symmetric to the last bit. */
  public DMatrixRMaj propagate(DMatrixRMaj covariance) {
    DMatrixRMaj out = new DMatrixRMaj(size(), size());
    propagate(covariance, new DMatrixRMaj(size(), size()), out);
    return out;
  }

  /**
   * Sets out, which is reshaped and must be another matrix than P and Q, to A P Aᵀ + Q for
   * symmetric P and Q. The result is symmetric to the last bit.
   */
  public void propagate(DMatrixRMaj covariance, DMatrixRMaj disturbance, DMatrixRMaj out) {
    prepare(covariance, disturbance, out);
    wholeSandwich(covariance, disturbance, out);
  }

  /**
   * Does the same for the lower triangle of out alone, and leaves any values in the rest. A
   * diagonal transition also reads only the lower triangle of P.
   */
  public void propagateLower(DMatrixRMaj covariance, DMatrixRMaj disturbance, DMatrixRMaj out) {
    prepare(covariance, disturbance, out);
    sandwich(covariance, disturbance, out);
  }

  private void prepare(DMatrixRMaj covariance, DMatrixRMaj disturbance, DMatrixRMaj out) {
    requireOperand(covariance, size(), out);
    requireOperand(disturbance, size(), out);
    out.reshape(size(), size());
  }

  private void requireOperand(DMatrixRMaj x, int columns, DMatrixRMaj out) {
    if (x.numRows != size() || x.numCols != columns) {
      throw new InputException(
          "a transition of size " + size() + " got a matrix of " + x.numRows + " by " + x.numCols);
    }
    if (x.data == out.data && x.getNumElements() > 0) {
      throw new InputException("a transition cannot write its result over its operand");
    }
  }

  /** Returns A A, the transition over two steps, with the same structure. */
  public Transition squared() {
    return of(apply(toMatrix()));
  }

  @Override
  public DMatrixRMaj toMatrix() {
    return apply(CommonOps_DDRM.identity(size()));
  }

  /** Builds Aᵀ. */
  Transition transpose() {
    return of(CommonOps_DDRM.transpose(toMatrix(), null));
  }

  /** Sets out to A x. Neither has gaps in memory. */
  abstract void multiply(MatrixView x, MatrixView out);

  /** Sets out to A P Aᵀ + Q. */
  void wholeSandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    sandwich(p, q, out);
    Matrices.mirrorLower(out);
  }

  /** Sets the lower triangle of out to that of A P Aᵀ + Q. */
  void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    Sandwich.general(this::multiply, p, q, out);
  }

  /** Returns this without its structure, for sizes at which using that costs more than it saves. */
  final DenseTransition dense() {
    DenseTransition formed = dense;
    if (formed == null) {
      formed = new DenseTransition(toMatrix());
      dense = formed;
    }
    return formed;
  }

  Transition times(double factor) {
    if (factor == 1) {
      return this;
    }
    return ImplicitTransition.of(
        size(),
        x -> {
          DMatrixRMaj product = apply(x);
          CommonOps_DDRM.scale(factor, product);
          return product;
        });
  }
}
