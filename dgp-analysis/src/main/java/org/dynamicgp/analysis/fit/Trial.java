package org.dynamicgp.analysis.fit;

import java.util.List;

/**
 * The likelihood at one point.
 *
 * @param logLikelihood negative infinity if the model is invalid there
 * @param refusal why it is invalid; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent")
record Trial(double[] values, double logLikelihood, Terms terms, String refusal) {
  static Trial refused(double[] values, String reason) {
    return new Trial(values, Double.NEGATIVE_INFINITY, new Terms(), reason);
  }

  boolean valid() {
    return logLikelihood > Double.NEGATIVE_INFINITY;
  }

  /** Returns how much higher its log-likelihood is than another's. */
  double gainOver(Trial other) {
    return logLikelihood - other.logLikelihood;
  }

  /** Returns a copy of the values with one changed. */
  double[] with(int index, double value) {
    double[] changed = values.clone();
    changed[index] = value;
    return changed;
  }

  /** Returns the best of this and some others; the first of equals. */
  Trial orBetter(List<Trial> others) {
    return others.stream().reduce(this, (a, b) -> b.logLikelihood > a.logLikelihood ? b : a);
  }
}
