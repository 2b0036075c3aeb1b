package org.dynamicgp.core.filter;

import java.util.List;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.kalman.Belief;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.data.DMatrixRMaj;

/**
 * What is known of the field at one step: a Gaussian process, immutable. Means include the
 * baseline, and variances are those of the field, without sensor noise. Methods that take a point
 * refer to the first component; a {@link Sensor} selects any other.
 */
public final class Estimate implements Posterior {
  private final ProjectedModel model;
  private final Belief belief;

  Estimate(ProjectedModel model, Belief belief) {
    this.model = model;
    this.belief = belief;
  }

  /** Returns the mean at a point. */
  public double mean(double... x) {
    return mean(Sensor.at(x));
  }

  /** Returns the mean of what a sensor measures. */
  public double mean(Sensor sensor) {
    return means(probe(sensor))[0];
  }

  /** Returns the variance at a point. */
  public double variance(double... x) {
    return variance(Sensor.at(x));
  }

  /** Returns the variance of what a sensor measures. */
  public double variance(Sensor sensor) {
    return variances(probe(sensor))[0];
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
    return belief.covariance(rows(first), rows(second));
  }

  /** Returns the mean for each of the probe's sensors. */
  public double[] means(Probe probe) {
    rows(probe);
    return probe.read(belief.mean());
  }

  /** Returns the variance for each of the probe's sensors. */
  public double[] variances(Probe probe) {
    return belief.variances(rows(probe));
  }

  @Override
  public double[] means(List<Sensor> sensors) {
    return means(new Probe(model.model(), model.basis(), sensors));
  }

  @Override
  public double[] variances(List<Sensor> sensors) {
    return variances(new Probe(model.model(), model.basis(), sensors));
  }

  /** Returns independent draws of the field, each of them joint over the probe's sensors. */
  public double[][] sample(Probe probe, int count, RandomGenerator random) {
    return Draws.of(means(probe), covariance(probe, probe), count, random);
  }

  /** Returns a copy of the coefficients' mean, z in the paper. */
  public double[] coefficients() {
    return belief.mean().clone();
  }

  /** Returns a copy of the coefficients' covariance, Ψ in the paper. */
  public DMatrixRMaj coefficientCovariance() {
    return belief.covariance();
  }

  private Probe probe(Sensor sensor) {
    return new Probe(model.model(), model.basis(), List.of(sensor));
  }

  private DMatrixRMaj rows(Probe probe) {
    if (!probe.basis.equals(model.basis())
        || !probe.baseline.equals(model.model().baseline())
        || probe.rows.numCols != model.size()) {
      throw new InputException("the probe was made for another basis or baseline");
    }
    return probe.rows;
  }
}
