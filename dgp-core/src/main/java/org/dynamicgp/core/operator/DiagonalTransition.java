package org.dynamicgp.core.operator;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.Sandwich;
import org.ejml.data.DMatrixRMaj;

/** A transition that scales each coefficient. */
final class DiagonalTransition extends Transition {
  final double[] diagonal;

  DiagonalTransition(double[] diagonal) {
    this.diagonal = diagonal;
  }

  DiagonalTransition followedBy(DiagonalTransition other) {
    return new DiagonalTransition(
        DoubleStream.concat(Arrays.stream(diagonal), Arrays.stream(other.diagonal)).toArray());
  }

  @Override
  public int size() {
    return diagonal.length;
  }

  @Override
  public Structure structure() {
    return Structure.DIAGONAL;
  }

  @Override
  void multiply(MatrixView x, MatrixView out) {
    for (int i = 0; i < diagonal.length; i++) {
      Dense.scale(diagonal[i], x.data, x.index(i, 0), out.data, out.index(i, 0), x.columns);
    }
  }

  @Override
  void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    Sandwich.diagonal(diagonal, p, q, out, false);
  }

  @Override
  void wholeSandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    Sandwich.diagonal(diagonal, p, q, out, true);
  }

  @Override
  public Transition squared() {
    return new DiagonalTransition(apply(diagonal));
  }

  @Override
  Transition times(double factor) {
    return new DiagonalTransition(Arrays.stream(diagonal).map(entry -> factor * entry).toArray());
  }

  @Override
  Transition transpose() {
    return this;
  }
}
