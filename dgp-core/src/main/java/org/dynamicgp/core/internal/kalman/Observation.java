package org.dynamicgp.core.internal.kalman;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What some sensors see: y = C z + w, with independent noise w. It holds no values, so fixed
 * sensors keep one instance from step to step. Do not change the arrays.
 */
public final class Observation {
  /** C, with a row for each reading. */
  public final ObservationMatrix matrix;

  /** The variance of each reading's noise, which may be zero. */
  public final double[] variances;

  private boolean summarised;
  private @Nullable InformationForm information;

  public Observation(ObservationMatrix matrix, double[] variances) {
    this.matrix = matrix;
    this.variances = variances;
  }

  public Observation(DMatrixRMaj rows, double[] variances) {
    this(ObservationMatrix.of(rows), variances);
  }

  public int size() {
    return variances.length;
  }

  /** Returns the information form, if the readings are so many that it is faster, and it exists. */
  @Nullable InformationForm information() {
    if (2L * size() <= 3L * matrix.columns()) {
      return null;
    }
    synchronized (this) {
      if (!summarised) {
        information = InformationForm.of(this);
        summarised = true;
      }
      return information;
    }
  }
}
