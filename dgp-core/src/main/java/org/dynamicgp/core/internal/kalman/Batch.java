package org.dynamicgp.core.internal.kalman;

import java.util.Arrays;
import org.dynamicgp.core.Innovations;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A few consecutive rows of an observation, with their values. */
final class Batch {
  /** The update's cost has a term in the cube of this, and is linear in the number of batches. */
  static final int SIZE = 32;

  final int first;
  final Innovations innovations;
  final DMatrixRMaj rows;
  final double[] values;
  final double[] variances;

  Batch(Observation observation, double[] allValues, int first, Innovations innovations) {
    int end = Math.min(first + SIZE, observation.size());
    this.first = first;
    this.innovations = innovations;
    rows = CommonOps_DDRM.extract(observation.rows, first, end, 0, observation.rows.numCols);
    values = Arrays.copyOfRange(allValues, first, end);
    variances = Arrays.copyOfRange(observation.variances, first, end);
  }

  int size() {
    return values.length;
  }

  /** Returns Σⱼ Cᵢⱼ² vⱼ: a reading's variance if the coefficients were independent. */
  double spread(int i, double[] coefficientVariances) {
    double sum = 0;
    for (int j = 0; j < rows.numCols; j++) {
      double weight = rows.data[i * rows.numCols + j];
      sum += weight * weight * coefficientVariances[j];
    }
    return sum;
  }
}
