package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.kalman.StateDistribution;
import org.dynamicgp.core.internal.statespace.SensorGroup;
import org.dynamicgp.core.internal.statespace.StateBlock;
import org.dynamicgp.core.internal.statespace.StateLayout;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.data.DMatrixRMaj;

/**
 * What is known of the field at one step: a Gaussian process, immutable. Means include the
 * baseline, and variances are those of the field, without sensor noise. Methods that take a point
 * refer to the first component; a {@link Sensor} selects any other.
 */
public final class Estimate implements Posterior {
  private final ProjectedModel model;
  private final StateLayout layout;
  private final StateDistribution state;

  Estimate(ProjectedModel model, StateLayout layout, StateDistribution state) {
    this.model = model;
    this.layout = layout;
    this.state = state;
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
    return layout.covariance(state, group(List.of(first)), group(List.of(second))).get(0);
  }

  /** Returns the covariances between two sets of sensors, with a row for each of the first. */
  public DMatrixRMaj covariance(Probe first, Probe second) {
    return layout.covariance(state, first.sensorsFor(model), second.sensorsFor(model));
  }

  @Override
  public DMatrixRMaj covariance(List<Sensor> first, List<Sensor> second) {
    return layout.covariance(state, group(first), group(second));
  }

  /** Returns the mean for each of the probe's sensors. */
  public double[] means(Probe probe) {
    return layout.observe(probe.sensorsFor(model)).means(state.mean());
  }

  /** Returns the variance for each of the probe's sensors. */
  public double[] variances(Probe probe) {
    return layout.observe(probe.sensorsFor(model)).variances(state);
  }

  @Override
  public double[] means(List<Sensor> sensors) {
    return layout.observe(group(sensors)).means(state.mean());
  }

  @Override
  public double[] variances(List<Sensor> sensors) {
    return layout.observe(group(sensors)).variances(state);
  }

  @Override
  public Posterior withOffsets() {
    if (model.model().offsets().isEmpty()) {
      return this;
    }
    return new Posterior() {
      @Override
      public double[] means(List<Sensor> sensors) {
        return layout.observe(SensorSet.of(sensors).withOffsets()).means(state.mean());
      }

      @Override
      public double[] variances(List<Sensor> sensors) {
        return layout.observe(SensorSet.of(sensors).withOffsets()).variances(state);
      }

      @Override
      public DMatrixRMaj covariance(List<Sensor> first, List<Sensor> second) {
        throw new InputException("covariances are given for the field alone, without offsets");
      }
    };
  }

  @Override
  public List<SignalEstimate> signals() {
    List<SignalEstimate> signals = new ArrayList<>();
    for (StateBlock.Quantities quantities : layout.quantities()) {
      double[] means = quantities.design().means(state.mean());
      double[] variances = quantities.design().variances(state);
      for (int i = 0; i < means.length; i++) {
        signals.add(
            new SignalEstimate(quantities.names().get(i), means[i], Math.sqrt(variances[i])));
      }
    }
    return signals;
  }

  /** Returns independent draws of the field, each of them joint over the probe's sensors. */
  public double[][] sample(Probe probe, int count, RandomGenerator random) {
    return GaussianDraws.of(means(probe), covariance(probe, probe), count, random);
  }

  /**
   * Returns a copy of the coefficients' mean, z in the paper. They describe the part of the field
   * within the basis.
   */
  public double[] coefficients() {
    return layout.coefficients(state);
  }

  /** Returns a copy of the coefficients' covariance, Ψ in the paper. */
  public DMatrixRMaj coefficientCovariance() {
    return layout.coefficientCovariance(state);
  }

  private static SensorGroup group(List<Sensor> sensors) {
    return SensorSet.of(sensors).group;
  }
}
