package org.dynamicgp.core.filter;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.time.TimeStep;

/**
 * Something that takes readings and predictions in order of time, and estimates the field from
 * them. The projected {@link Filter} and the exact DGP are estimators. A {@code Method} starts one
 * for any model.
 */
public interface Estimator {
  /** Returns the model that it estimates. */
  Model model();

  /**
   * Tells a new estimator the known signals, before anything else. It needs them if an end holds a
   * value that depends on one. A run does this itself.
   *
   * @param first the first step, with its signals
   */
  default void begin(TimeStep first) {}

  /** Conditions on readings of the current step, and returns this. Missing values are skipped. */
  Estimator update(List<Reading> readings);

  /**
   * Advances by a share of dt, above 0 and at most 1, and returns this.
   *
   * @param inputs the values of the model's known inputs during the step
   */
  Estimator predict(double share, double... inputs);

  /**
   * Advances over a step whose time and signals are known, and returns this. An estimator that
   * supports dynamics that change in time overrides this; by default it refuses them.
   */
  default Estimator predict(TimeStep step) {
    model().requireFixedDynamics("this method does not follow the time of its steps");
    model().requireOwnStep(step);
    return predict(step.share(), step.inputs());
  }

  /** Returns the estimate of the current step, which later calls do not change. */
  Posterior estimate();

  /** Returns an estimator that continues from here without changing this one. */
  Estimator copy();

  /** Returns the log density of all readings so far. */
  double logLikelihood();

  /** Returns what the user should know about the model and the results so far. */
  default List<Warning> diagnostics() {
    return List.of();
  }

  /**
   * Returns its state, from which its method can restore it, together with any bytes of the
   * caller's.
   *
   * @throws InputException if it cannot be saved, which is the default
   */
  default byte[] save(byte[] note) {
    throw new InputException("this method has no saved states; the dense method has");
  }
}
