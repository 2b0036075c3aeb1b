package org.dynamicgp.core.filter;

import java.util.List;
import org.dynamicgp.core.model.Model;

/**
 * What the projected {@link Filter} and the exact DGP have in common, so that a run takes either.
 */
public interface Estimator {
  /** Returns the model that it estimates. */
  Model model();

  /** Conditions on readings of the current step, and returns this. Missing values are skipped. */
  Estimator update(List<Reading> readings);

  /**
   * Advances by a share of dt, above 0 and at most 1, and returns this.
   *
   * @param inputs the values of the model's known inputs during the step
   */
  Estimator predict(double share, double... inputs);

  /** Returns the estimate of the current step, which later calls do not change. */
  Posterior estimate();

  /** Returns an estimator that continues from here without changing this one. */
  Estimator copy();

  /** Returns the log density of all readings so far. */
  double logLikelihood();
}
