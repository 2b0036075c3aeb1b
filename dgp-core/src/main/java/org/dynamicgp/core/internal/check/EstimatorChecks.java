package org.dynamicgp.core.internal.check;

import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.ModelChecks;

/** Finds the matrices on which to check the model of any estimator. */
public final class EstimatorChecks {
  private EstimatorChecks() {}

  public static ModelChecks of(Estimator estimator) {
    return estimator instanceof Filter filter
        ? ModelChecks.of(filter.projected())
        : ModelChecks.of(estimator.model());
  }
}
