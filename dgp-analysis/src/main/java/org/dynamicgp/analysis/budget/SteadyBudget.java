package org.dynamicgp.analysis.budget;

import java.util.List;
import java.util.Optional;

/**
 * The steady error of the filter on one basis.
 *
 * @param components the error of each component of the state
 * @param overconfidence empty if there is no truncation gap
 * @param notes why a figure is missing or inexact, and the modes at fault, in sentences for the
 *     user
 */
public record SteadyBudget(
    SteadyFilter filter,
    List<Split> components,
    Optional<Overconfidence> overconfidence,
    Accuracy accuracy,
    List<String> notes) {

  /** Returns the error of all components together. */
  public Split split() {
    return Split.sum(components);
  }
}
