package org.dynamicgp.analysis.fit;

import java.util.List;

/**
 * The likelihood at one point.
 *
 * @param logLikelihood negative infinity if the model is invalid there
 * @param refusal why it is invalid; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent")
record TrialPoint(double[] values, double logLikelihood, LikelihoodTerms terms, String refusal) {
  static TrialPoint refused(double[] values, String reason) {
    return new TrialPoint(values, Double.NEGATIVE_INFINITY, new LikelihoodTerms(), reason);
  }

  boolean valid() {
    return logLikelihood > Double.NEGATIVE_INFINITY;
  }

  /** Returns how much higher its log-likelihood is than another's. */
  double gainOver(TrialPoint other) {
    return logLikelihood - other.logLikelihood;
  }

  /** Returns a copy of the values with one changed. */
  double[] with(int index, double value) {
    double[] changed = values.clone();
    changed[index] = value;
    return changed;
  }

  /** Returns the best of this and some others; the first of equals. */
  TrialPoint orBetter(List<TrialPoint> others) {
    return others.stream().reduce(this, (a, b) -> b.logLikelihood > a.logLikelihood ? b : a);
  }
}
