package org.dynamicgp.core.operator;

import org.dynamicgp.core.internal.algebra.MatrixView;

/** One transition for the first coefficients, and another for the rest. */
final class StackedTransition extends Transition {
  private final Transition first;
  private final Transition second;

  StackedTransition(Transition first, Transition second) {
    this.first = first;
    this.second = second;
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
