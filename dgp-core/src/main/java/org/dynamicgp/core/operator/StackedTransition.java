package org.dynamicgp.core.operator;

import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.Sandwich;
import org.ejml.data.DMatrixRMaj;

/** One transition for the first coefficients, and another for the rest. */
final class StackedTransition extends Transition {
  private final Transition first;
  private final Transition second;

  private StackedTransition(Transition first, Transition second) {
    this.first = first;
    this.second = second;
  }

  /** Returns the two in turn. Diagonal parts that meet become one, which is cheaper to apply. */
  static Transition of(Transition first, Transition second) {
    if (second instanceof DiagonalTransition lower) {
      if (first instanceof DiagonalTransition upper) {
        return upper.followedBy(lower);
      }
      if (first instanceof StackedTransition stack
          && stack.second instanceof DiagonalTransition upper) {
        return new StackedTransition(stack.first, upper.followedBy(lower));
      }
    }
    return new StackedTransition(first, second);
  }

  @Override
  void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    if (second instanceof DiagonalTransition rest && first.size() > 0) {
      Sandwich.bordered(first::multiply, rest.diagonal, p, q, out);
    } else {
      super.sandwich(p, q, out);
    }
  }

  @Override
  public int size() {
    return first.size() + second.size();
  }

  @Override
  public Structure structure() {
    return Structure.BLOCK_DIAGONAL;
  }

  @Override
  void multiply(MatrixView x, MatrixView out) {
    int split = first.size();
    first.multiply(x.rows(0, split), out.rows(0, split));
    second.multiply(x.rows(split, second.size()), out.rows(split, second.size()));
  }

  @Override
  public Transition squared() {
    return new StackedTransition(first.squared(), second.squared());
  }

  @Override
  Transition transpose() {
    return new StackedTransition(first.transposed(), second.transposed());
  }
}
