package org.dynamicgp.analysis.budget;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * The error of the filter on one basis after the readings of each step.
 *
 * <p>Users need it to read the result of {@link HorizonAnalysis#budget}, for example to see how the
 * error falls during the first steps.
 *
 * @param steps for each step from 0, the error of each component of the state
 * @param notes why a figure is missing or inexact, in sentences for the user
 */
public record HorizonBudget(List<List<Split>> steps, Accuracy accuracy, List<String> notes) {
  /** Returns the error of all components together at one step. */
  public Split split(int step) {
    return Split.sum(steps.get(step));
  }

  /** Returns the error of all components together, averaged over the steps. */
  public Split mean() {
    Split sum = Split.sum(steps.stream().flatMap(List::stream).toList());
    ToDoubleFunction<OptionalDouble> mean = term -> term.orElse(Double.NaN) / steps.size();
    return Split.of(
        mean.applyAsDouble(sum.noiseLimited()),
        mean.applyAsDouble(sum.truncationGap()),
        mean.applyAsDouble(sum.outOfSubspace()),
        mean.applyAsDouble(sum.exactTotal()));
  }
}
