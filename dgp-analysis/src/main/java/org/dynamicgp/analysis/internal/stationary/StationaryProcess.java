package org.dynamicgp.analysis.internal.stationary;

import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/**
 * One of the independent processes sₜ = A sₜ₋₁ + vₜ that make up the true field, in its steady
 * state. It adds T s to the field's coefficients and C s to the readings.
 *
 * @param powers of A
 * @param disturbance the covariance of the disturbance that reaches the coefficients
 * @param driving its covariance with v: the same, unless modes were {@linkplain StationaryField set
 *     aside}
 * @param covariance of s
 * @param restriction T
 * @param advanced T A, with no modes set aside
 * @param rows C
 */
record StationaryProcess(
    MatrixPowers powers,
    DMatrixRMaj disturbance,
    DMatrixRMaj driving,
    DMatrixRMaj covariance,
    DMatrixRMaj restriction,
    DMatrixRMaj advanced,
    DMatrixRMaj rows) {

  /** Returns a process whose A is a number below 1 in magnitude. */
  static StationaryProcess decaying(
      double a, DMatrixRMaj disturbance, DMatrixRMaj restriction, DMatrixRMaj rows) {
    return new StationaryProcess(
        new MatrixPowers(Algebra.scaled(a, Algebra.identity(disturbance.numRows))),
        disturbance,
        disturbance,
        Algebra.scaled(1 / (1 - a * a), disturbance),
        restriction,
        Algebra.scaled(a, restriction),
        rows);
  }
}
