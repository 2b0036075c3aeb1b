package org.dynamicgp.analysis.internal.baseline;

import java.util.List;
import org.dynamicgp.core.filter.Reading;

/** A method that predicts readings without a model. */
@FunctionalInterface
public interface PlainPredictor {
  /** Returns a prediction for each reading's sensor, or NaN where it has none. */
  double[] predict(double time, List<Reading> readings);
}
