package org.dynamicgp.analysis.internal.stationary;

import org.dynamicgp.analysis.internal.matrix.MatrixBalancing;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/**
 * One of the independent processes sₜ = A sₜ₋₁ + vₜ that make up the true field, in its steady
 * state. It adds T s to the field's coefficients and C s to the readings.
 *
 * @param transition A
 * @param powers of A
 * @param disturbance the covariance of the disturbance that reaches the coefficients
 * @param driving its covariance with v: the same, unless modes were {@linkplain StationaryField set
 *     aside}
 * @param drivingInBasis that times Tᵀ
 * @param covariance of s
 * @param restriction T
 * @param advanced T A, with no modes set aside
 * @param rows C
 * @param withinBasis whether T is I and A is a number
 */
record StationaryProcess(
    DMatrixRMaj transition,
    MatrixPowers powers,
    DMatrixRMaj disturbance,
    DMatrixRMaj driving,
    DMatrixRMaj drivingInBasis,
    DMatrixRMaj covariance,
    DMatrixRMaj restriction,
    DMatrixRMaj advanced,
    DMatrixRMaj rows,
    boolean withinBasis) {

  /** Returns the part of the field within the basis that a grid misses, whose A is a number. */
  static StationaryProcess inBasis(double a, DMatrixRMaj disturbance, int sensors) {
    int size = disturbance.numRows;
    return decaying(
        a, disturbance, disturbance, Algebra.identity(size), new DMatrixRMaj(sensors, size), true);
  }

  /** Returns what only the sensors read, and for one step. */
  static StationaryProcess atSensors(DMatrixRMaj disturbance, int size) {
    int sensors = disturbance.numRows;
    return decaying(
        0,
        disturbance,
        new DMatrixRMaj(sensors, size),
        new DMatrixRMaj(size, sensors),
        Algebra.identity(sensors),
        false);
  }

  private static StationaryProcess decaying(
      double a,
      DMatrixRMaj disturbance,
      DMatrixRMaj inBasis,
      DMatrixRMaj restriction,
      DMatrixRMaj rows,
      boolean withinBasis) {
    DMatrixRMaj transition = Algebra.scaled(a, Algebra.identity(disturbance.numRows));
    return new StationaryProcess(
        transition,
        a == 0
            ? new MatrixPowers(transition)
            : new MatrixPowers(
                Transition.of(transition), MatrixBalancing.equalUnits(transition.numRows)),
        disturbance,
        disturbance,
        inBasis,
        Algebra.scaled(1 / (1 - a * a), disturbance),
        restriction,
        Algebra.scaled(a, restriction),
        rows,
        withinBasis);
  }
}
