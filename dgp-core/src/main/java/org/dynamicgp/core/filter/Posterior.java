package org.dynamicgp.core.filter;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * The distribution of the field at one time, as far as it concerns any given sensors.
 *
 * <p>Users need it to read means and variances in code that should work with every method of
 * estimation.
 */
public interface Posterior {
  /** Returns the mean of what each sensor measures, baseline included. */
  double[] means(List<Sensor> sensors);

  /** Returns the variance of what each sensor measures, without its noise. */
  double[] variances(List<Sensor> sensors);

  /**
   * Returns the covariances of what two lists of sensors measure, with a row for each of the first.
   * By default they follow from the variances of sums and differences, which is slow.
   */
  default DMatrixRMaj covariance(List<Sensor> first, List<Sensor> second) {
    DMatrixRMaj covariance = new DMatrixRMaj(first.size(), second.size());
    for (int j = 0; j < second.size(); j++) {
      Sensor other = second.get(j);
      double[] sums = variances(first.stream().map(each -> each.plus(1, other)).toList());
      double[] differences = variances(first.stream().map(each -> each.plus(-1, other)).toList());
      for (int i = 0; i < sums.length; i++) {
        covariance.set(i, j, (sums[i] - differences[i]) / 4);
      }
    }
    return covariance;
  }

  /**
   * Returns the distribution of what sensors would read without their noise, which includes their
   * offsets.
   */
  default Posterior withOffsets() {
    return this;
  }

  /**
   * Returns the model's unknown signals, followed by the offset of each sensor that has been read.
   */
  default List<SignalEstimate> signals() {
    return List.of();
  }
}
