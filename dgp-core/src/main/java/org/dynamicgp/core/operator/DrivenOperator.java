package org.dynamicgp.core.operator;

import org.ejml.data.DMatrixRMaj;

/**
 * A step of dynamics between {@link Walls}. As an operator it is the step with every datum at zero,
 * and acts on the whole field, whatever values that has at the walls. What the data add is linear
 * in them, and comes from {@link #response}.
 *
 * <p>Users need it only to write dynamics that override {@link Dynamics#within}.
 */
public interface DrivenOperator extends Operator {
  /**
   * What a wall's datum adds to a field in one step. The datum is linear in time, from its value at
   * the start of the step to that at the end. Along the wall it is a sum of the products of the
   * basis functions of the other axes, in their usual order. On one axis it is a single number.
   *
   * <p>Each matrix has a row for every coefficient of every component, and a column for each of
   * those products. Do not change them.
   */
  record Response(DMatrixRMaj toStart, DMatrixRMaj toEnd) {}

  /**
   * Returns the projected response to the datum of one component at one wall.
   *
   * @param wall its index in {@link Walls#all}. It is a value, a flux or an exchange.
   */
  Response response(Projector projector, int wall, int component);
}
