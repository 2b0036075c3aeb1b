package org.dynamicgp.analysis.score;

import java.util.Locale;

/**
 * A way to predict readings without a model. Each uses only readings that the model could use too.
 *
 * <p>Users need it to tell the {@link BaselineScore}s apart.
 */
public enum PlainMethod {
  /** The sensor's latest reading. */
  PERSISTENCE,
  /** The mean of the sensor's earlier readings, with the cycles that the record shows. */
  CLIMATOLOGY,
  /** The mean of the other readings of the same time, weighted by 1 / distance². */
  INVERSE_DISTANCE,
  /** Kriging of the other readings of the same time, with the model's covariates as drift. */
  KRIGING;

  /** Returns whether it predicts from other sensors, and not from the sensor's own past. */
  boolean isSpatial() {
    return this == INVERSE_DISTANCE || this == KRIGING;
  }

  /** Returns its key in the JSON of {@code dgp evaluate}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
