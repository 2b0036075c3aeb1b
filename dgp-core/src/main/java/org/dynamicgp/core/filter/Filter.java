package org.dynamicgp.core.filter;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The projected DGP: a Kalman filter on the coefficients. It starts at step 0 with the prior. At
 * each step, {@link #update} on the readings, if there are any, and then {@link #predict}.
 *
 * <p>It keeps no history. A call that throws leaves it as it was. Not safe for use by several
 * threads; its estimates are.
 */
public final class Filter {
  private final ProjectedModel model;
  private final Disturbance disturbance;
  private Belief belief;
  private long step;

  /** Starts from the model's prior. */
  public Filter(ProjectedModel model) {
    this.model = model;
    disturbance = new Disturbance(model.disturbance());
    Belief prior = new CovarianceForm(model.priorMean(), model.priorCovariance(), 0, 0);
    boolean undisturbed = CommonOps_DDRM.elementMaxAbs(disturbance.covariance) == 0;
    belief = undisturbed ? SquareRootForm.of(prior, true) : prior;
  }

  /** Conditions on readings of the current step, and returns the new estimate. */
  public Estimate update(Reading... readings) {
    return update(List.of(readings));
  }

  /**
   * Conditions on readings of the current step, and returns the new estimate. Missing values are
   * skipped. Noise is correlated only among the readings of one call.
   *
   * @throws InputException if a sensor is outside the domain, or exact readings contradict
   */
  public Estimate update(List<Reading> readings) {
    Belief[] current = {belief};
    Batch.forEach(model, readings, batch -> current[0] = current[0].update(batch));
    belief = requireFinite(current[0], "the readings or the model's variances are too large");
    return estimate();
  }

  /** Advances by one step, and returns the new estimate. */
  public Estimate predict() {
    belief =
        requireFinite(
            belief.predict(model.transition(), disturbance),
            "the dynamics make the field grow faster than the readings can follow");
    step++;
    return estimate();
  }

  /** Returns the estimate of the current step. Later calls to the filter do not change it. */
  public Estimate estimate() {
    return new Estimate(model, belief);
  }

  /** Returns the number of predictions so far. */
  public long step() {
    return step;
  }

  /** Returns the log density of all readings so far. An exact repeat of a known value adds 0. */
  public double logLikelihood() {
    return belief.logLikelihood;
  }

  private Belief requireFinite(Belief next, String cause) {
    // The headroom lets estimates form their sums of products without overflow.
    double size =
        next.logLikelihood
            + 1e30
                * (Dense.dot(next.mean, 0, next.mean, 0, next.mean.length)
                    + Arrays.stream(next.diagonal()).sum());
    if (!Double.isFinite(size)) {
      throw new InputException("the estimate overflows at step " + step + ": " + cause);
    }
    return next;
  }
}
