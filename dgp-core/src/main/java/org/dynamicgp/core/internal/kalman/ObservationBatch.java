package org.dynamicgp.core.internal.kalman;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/** Consecutive readings, which the covariance takes in at once. */
record ObservationBatch(Observation observation, int first, int size) {
  /**
   * Returns the size of an observation's batches. Larger ones pass over the covariance less often,
   * but their cost has a term in the square of their size.
   */
  static int size(ObservationMatrix rows) {
    int most = Math.max(24, Math.min(120, rows.columns() / 4));
    int count = (rows.rows() + most - 1) / most;
    return count <= 1 ? most : (rows.rows() + 6 * count - 1) / (6 * count) * 6;
  }

  /** Returns the batches of an observation, in their order. */
  static List<ObservationBatch> all(Observation observation) {
    List<ObservationBatch> batches = new ArrayList<>(1);
    for (int first = 0, size = size(observation.matrix);
        first < observation.size();
        first += size) {
      batches.add(
          new ObservationBatch(observation, first, Math.min(size, observation.size() - first)));
    }
    return batches;
  }

  double noise(int i) {
    return observation.variances[first + i];
  }

  /** Sets out to C x. */
  void multiply(DMatrixRMaj x, MatrixView out) {
    observation.matrix.multiply(first, MatrixView.of(x), out);
  }

  /** Sets the lower triangle of out to that of x Cᵀ + W. */
  void projectWithNoise(MatrixView x, DMatrixRMaj out) {
    out.reshape(size, size);
    observation.matrix.project(first, x, out);
    for (int i = 0; i < size; i++) {
      out.data[i * size + i] += noise(i);
    }
  }

  /** Returns a reading's variance if the coefficients were independent with these variances. */
  double spread(int i, double[] variances) {
    return observation.matrix.spread(first + i, variances);
  }

  /** Returns whether a reading could shrink one of a form's variances by more than a factor. */
  boolean sharperThan(double factor, StoredCovariance form) {
    for (int i = 0; i < size; i++) {
      // The first bound is coarser, but far quicker.
      double limit = factor * noise(i);
      if (limit == 0
          || (observation.matrix.squares(first + i) * form.trace > limit
              && spread(i, form.diagonal) > limit)) {
        return true;
      }
    }
    return false;
  }
}
