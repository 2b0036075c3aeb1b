package org.dynamicgp.core.internal.kalman;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What some sensors see: y = C z + w, with independent noise w. It holds no values, so fixed
 * sensors keep one instance from step to step. Do not change the arrays.
 */
public final class Observation {
  /** C, with a row for each reading. */
  public final DMatrixRMaj rows;

  /** The variance of each reading's noise, which may be zero. */
  public final double[] variances;

  /** C, for products. */
  final Rows matrix;

  private boolean summarised;
  private @Nullable Information information;

  public Observation(DMatrixRMaj rows, double[] variances) {
    this.rows = rows;
    this.variances = variances;
    matrix = Rows.of(rows);
  }

  public int size() {
    return variances.length;
  }

  /** Returns the information form, if the readings are so many that it is faster, and it exists. */
  @Nullable Information information() {
    if (2L * size() <= 3L * rows.numCols) {
      return null;
    }
    synchronized (this) {
      if (!summarised) {
        information = Information.of(this);
        summarised = true;
      }
      return information;
    }
  }
}
