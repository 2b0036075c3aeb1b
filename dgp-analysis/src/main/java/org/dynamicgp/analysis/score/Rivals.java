package org.dynamicgp.analysis.score;

import java.util.EnumMap;
import java.util.Map;
import org.dynamicgp.analysis.internal.baseline.PlainPredictor;
import org.dynamicgp.core.series.Frame;

/**
 * The plain methods of one set of scores. They know only the readings that they have been shown.
 */
final class Rivals {
  private final Map<PlainMethod, PlainPredictor> predictors = new EnumMap<>(PlainMethod.class);

  /** Shows them the next frame that the model may use. */
  void learn(Frame frame) {}

  Map<PlainMethod, PlainPredictor> predictors() {
    return predictors;
  }
}
