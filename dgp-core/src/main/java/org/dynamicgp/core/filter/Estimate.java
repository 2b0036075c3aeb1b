package org.dynamicgp.core.filter;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.Belief;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the field at one step: a Gaussian process, immutable. Means include the
 * baseline, and variances are those of the field, without sensor noise. Methods that take a point
 * refer to the first component; a {@link Sensor} selects any other.
 */
public final class Estimate implements Posterior {
  private final ProjectedModel model;
  private final Belief belief;
  private final @Nullable Outside outside;

  Estimate(ProjectedModel model, Belief belief, @Nullable Outside outside) {
    this.model = model;
    this.outside = outside;
    this.belief = belief;
  }

  /** Returns the mean at a point. */
  public double mean(double... x) {
    return mean(Sensor.at(x));
  }

  /** Returns the mean of what a sensor measures. */
  public double mean(Sensor sensor) {
    return means(List.of(sensor))[0];
  }

  /** Returns the variance at a point. */
  public double variance(double... x) {
    return variance(Sensor.at(x));
  }

  /** Returns the variance of what a sensor measures. */
  public double variance(Sensor sensor) {
    return variances(List.of(sensor))[0];
  }

  /** Returns the standard deviation at a point. */
  public double sd(double... x) {
    return Math.sqrt(variance(x));
  }

  /** Returns the covariance of what two sensors measure. */
  public double covariance(Sensor first, Sensor second) {
    return covariance(probe(first), probe(second)).get(0);
  }

  /** Returns the covariances between two sets of sensors, with a row for each of the first. */
  public DMatrixRMaj covariance(Probe first, Probe second) {
    DMatrixRMaj covariance = belief.covariance(design(first).rows, design(second).rows);
    if (outside != null) {
      CommonOps_DDRM.addEquals(covariance, outside.open(first.sensors, second.sensors));
    }
    return covariance;
  }

  /** Returns the mean for each of the probe's sensors. */
  public double[] means(Probe probe) {
    return means(design(probe));
  }

  /** Returns the variance for each of the probe's sensors. */
  public double[] variances(Probe probe) {
    return variances(design(probe));
  }

  @Override
  public double[] means(List<Sensor> sensors) {
    return means(design(sensors));
  }

  @Override
  public double[] variances(List<Sensor> sensors) {
    return variances(design(sensors));
  }

  private double[] means(Design design) {
    return plus(Dense.multiply(design.rows, belief.mean()), design.offsets);
  }

  private double[] variances(Design design) {
    return plus(belief.variances(design.rows), design.variances);
  }

  private static double[] plus(double[] sums, double[] more) {
    Arrays.setAll(sums, i -> sums[i] + more[i]);
    return sums;
  }

  /** Returns independent draws of the field, each of them joint over the probe's sensors. */
  public double[][] sample(Probe probe, int count, RandomGenerator random) {
    return Draws.of(means(probe), covariance(probe, probe), count, random);
  }

  /**
   * Returns a copy of the coefficients' mean, z in the paper. A modelled residual is not in them.
   */
  public double[] coefficients() {
    return outside == null ? belief.mean().clone() : outside.coefficients(belief.mean());
  }

  /** Returns a copy of the coefficients' covariance, Ψ in the paper. */
  public DMatrixRMaj coefficientCovariance() {
    return outside == null ? belief.covariance() : outside.coefficients(belief.covariance());
  }

  private Probe probe(Sensor sensor) {
    return new Probe(model.model(), model.basis(), List.of(sensor));
  }

  private Design design(List<Sensor> sensors) {
    return outside == null
        ? Design.of(new Probe(model.model(), model.basis(), sensors))
        : outside.design(sensors);
  }

  private Design design(Probe probe) {
    if (!probe.basis.equals(model.basis())
        || !probe.baseline.equals(model.model().baseline())
        || probe.rows.numCols != model.size()) {
      throw new InputException("the probe was made for another basis or baseline");
    }
    return outside == null ? Design.of(probe) : outside.design(probe.sensors);
  }
}
