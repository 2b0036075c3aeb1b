package org.dynamicgp.core.internal.check;

import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.model.ModelChecks;
import org.dynamicgp.core.model.Residual;
import org.ejml.data.DMatrixRMaj;

/** Finds the matrices on which to check the model of any estimator. */
public final class EstimatorChecks {
  /** A deviation below this share of the largest has few digits left in a covariance. */
  private static final double ROUND_OFF = 1e-6;

  private EstimatorChecks() {}

  public static ModelChecks of(Estimator estimator) {
    return estimator instanceof Filter filter
        ? ModelChecks.of(filter.projected())
        : ModelChecks.of(estimator.model());
  }

  /**
   * Returns whether the prior of a dense filter has variances within the round-off of its largest.
   * The exact DGP notices that itself.
   */
  static boolean hasSingularPrior(Estimator estimator) {
    if (!(estimator instanceof Filter filter)) {
      return false;
    }
    DMatrixRMaj prior = filter.projected().priorCovariance();
    SquareRoot root = new SquareRoot(prior);
    int rank = root.factor().numCols;
    long uncertain = IntStream.range(0, prior.numRows).filter(i -> prior.get(i, i) != 0).count();
    // The residual adds the functions of a fine basis, whose variances fall to round-off.
    return filter.model().residual() == Residual.MODEL
        || rank < uncertain
        || (rank > 0
            && Math.abs(root.factor().get(root.row(rank - 1), rank - 1))
                < ROUND_OFF * Math.abs(root.factor().get(root.row(0), 0)));
  }
}
