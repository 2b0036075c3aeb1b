package org.dynamicgp.experiments.start;

import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/** A small linear regression that takes its rows one by one. */
final class LeastSquares {
  /** Keeps regressors that repeat each other from making the normal equations singular. */
  private static final double RIDGE = 1e-9;

  private final DMatrixRMaj gram;
  private final double[] products;
  private double squares;
  private int rows;

  LeastSquares(int regressors) {
    gram = new DMatrixRMaj(regressors, regressors);
    products = new double[regressors];
  }

  /** Adds a row, unless it lacks a number. */
  void add(double[] regressors, double value) {
    if (Double.isNaN(value + Dense.dot(regressors, 0, regressors, 0, products.length))) {
      return;
    }
    for (int i = 0; i < products.length; i++) {
      Dense.axpy(regressors[i], regressors, 0, gram.data, i * products.length, products.length);
      products[i] += regressors[i] * value;
    }
    squares += value * value;
    rows++;
  }

  int rows() {
    return rows;
  }

  double[] coefficients() {
    DMatrixRMaj raised = gram.copy();
    for (int i = 0; i < products.length; i++) {
      raised.set(i, i, gram.get(i, i) > 0 ? gram.get(i, i) * (1 + RIDGE) : 1);
    }
    Cholesky factor = Cholesky.of(raised).orElseThrow();
    DMatrixRMaj solution = new DMatrixRMaj(products);
    factor.solveLower(solution);
    factor.solveUpper(solution);
    return solution.data;
  }

  /** Returns the sum of the squared residuals, or the round-off of that if it is less. */
  double residualSquares() {
    return Math.max(
        RIDGE * squares, squares - Dense.dot(coefficients(), 0, products, 0, products.length));
  }
}
