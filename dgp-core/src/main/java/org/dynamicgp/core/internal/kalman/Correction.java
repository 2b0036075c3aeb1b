package org.dynamicgp.core.internal.kalman;

import org.ejml.data.DMatrixRMaj;

/**
 * What one update did, reading by reading, each given those before it. Do not change the arrays.
 *
 * @param rows the row c of each reading
 * @param gains the row v = Ψ c / σ of each
 * @param deviations the standard deviation σ of each innovation
 * @param errors each innovation divided by its σ
 * @param priorVariances the variance of each entry of the state before the update, roughly
 * @param sharpness about the largest factor by which a reading has shrunk a variance
 */
@SuppressWarnings("ArrayRecordComponent")
public record Correction(
    ObservationMatrix rows,
    DMatrixRMaj gains,
    double[] deviations,
    double[] errors,
    double[] priorVariances,
    double sharpness) {}
