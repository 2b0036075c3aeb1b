package org.dynamicgp.core.exact;

import java.util.List;
import org.dynamicgp.core.filter.Sensor;
import org.ejml.data.DMatrixRMaj;

/**
 * The joint distribution of the field now and of the readings that are remembered, before it is
 * conditioned on those. Immutable.
 */
interface JointLaw {
  /**
   * Returns the moments of what sensors read now.
   *
   * @param atoms each sensor as a sum of values
   * @param remember whether they are readings, whose covariances among each other are needed
   */
  Moments of(List<Sensor> sensors, List<List<Atom>> atoms, boolean remember);

  /** Returns the belief one step later, given the evidence of the remembered readings. */
  ConditionedField predict(double share, double[] amounts, WhitenedReadings evidence);

  /**
   * The moments of some sensors.
   *
   * @param earlier a row for each remembered reading, and a column for each sensor
   * @param own the sensors' covariance matrix if they are remembered, and else a row of variances
   * @param next the law that also remembers them, if that was asked for
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Moments(double[] means, DMatrixRMaj earlier, DMatrixRMaj own, JointLaw next) {}
}
