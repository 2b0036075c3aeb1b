package org.dynamicgp.core.operator;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** An immutable square matrix A that advances coefficients, and uses its structure to do so. */
public abstract sealed class Transition
    permits DenseTransition,
        DiagonalTransition,
        BlockTransition,
        KroneckerTransition,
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
    if (factors.stream().allMatch(DiagonalTransition.class::isInstance)) {
      return new DiagonalTransition(
          product.apply(DoubleStream.generate(() -> 1).limit(product.size()).toArray()));
    }
    return product;
  }

  /** Returns the number of coefficients. */
  public abstract int size();

  /** Returns the form in which the matrix is held. */
  public abstract Structure structure();

  /** Returns A X. */
  public abstract DMatrixRMaj apply(DMatrixRMaj x);

  /** Returns A z, the mean one step later. */
  public double[] apply(double[] mean) {
    return apply(DMatrixRMaj.wrap(mean.length, 1, mean)).data;
  }

  /** Returns A P Aᵀ for a symmetric P. The result is symmetric to the last bit. */
  public DMatrixRMaj propagate(DMatrixRMaj covariance) {
    DMatrixRMaj half = apply(covariance);
    CommonOps_DDRM.transpose(half);
    DMatrixRMaj whole = apply(half);
    Matrices.mirrorLower(whole);
    return whole;
  }

  /** Returns the entries, in a new matrix. */
  public DMatrixRMaj toMatrix() {
    return apply(CommonOps_DDRM.identity(size()));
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
