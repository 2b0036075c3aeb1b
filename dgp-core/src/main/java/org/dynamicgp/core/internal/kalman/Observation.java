package org.dynamicgp.core.internal.kalman;

import org.ejml.data.DMatrixRMaj;

/**
 * What some sensors see: y = C z + w, with independent noise w. It holds no values, so fixed
 * sensors keep one instance from step to step. Do not change the arrays.
 */
public final class Observation {
  /** C, with a row for each reading. */
  public final DMatrixRMaj rows;

  /** The variance of each reading's noise, which may be zero. */
  public final double[] variances;

  public Observation(DMatrixRMaj rows, double[] variances) {
    this.rows = rows;
    this.variances = variances;
  }

  public int size() {
    return variances.length;
  }
}
