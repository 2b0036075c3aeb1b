package org.dynamicgp.analysis.internal.baseline;

/**
 * What kriging assumes of every time: a Matérn correlation, and a drift in the covariates.
 *
 * @param smooth whether the smoothness is 3/2, and not 1/2
 * @param nugget the variance of a reading's own noise, as a multiple of the field's
 * @param trend whether the drift is also linear in the axes
 */
record KrigingModel(boolean smooth, double range, double nugget, boolean trend) {
  double correlation(Location a, Location b) {
    double r = Math.sqrt(a.squaredDistance(b)) / range;
    return smooth ? (1 + 2 * r) * Math.exp(-2 * r) : Math.exp(-r);
  }

  /** Returns the terms of the drift. They count from an origin nearby, so that no digit is lost. */
  double[] drift(Location at, Location origin) {
    int covariates = at.covariates.length;
    double[] terms = new double[1 + covariates + (trend ? at.x.length : 0)];
    terms[0] = 1;
    for (int k = 0; k < terms.length - 1; k++) {
      terms[k + 1] =
          k < covariates
              ? at.covariates[k] - origin.covariates[k]
              : at.x[k - covariates] - origin.x[k - covariates];
    }
    return terms;
  }
}
