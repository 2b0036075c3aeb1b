package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.Require;

/** A prediction and the update that follows it: one stop in the run of a {@link Smoother}. */
public final class Stage {
  private final double share;
  private final double[] inputs;
  private final List<Reading> readings;

  /**
   * States one stop.
   *
   * @param share the length of the prediction, as a share of dt; 0 for none, as at the start
   * @param inputs the values of the model's known inputs during the prediction
   */
  public Stage(double share, List<Reading> readings, double... inputs) {
    this.share = Require.nonNegative("share", share);
    this.inputs = inputs.clone();
    this.readings = readings;
  }

  /** Takes a filter through the stage. */
  public void advance(Estimator filter) {
    if (share > 0) {
      filter.predict(share, inputs);
    }
    filter.update(readings);
  }

  /** Does the same, and returns the operations that the filter did. */
  List<Operation> record(Filter filter) {
    List<Operation> operations = new ArrayList<>();
    filter.listen(operations::add);
    try {
      advance(filter);
    } finally {
      filter.listen(null);
    }
    return operations;
  }
}
