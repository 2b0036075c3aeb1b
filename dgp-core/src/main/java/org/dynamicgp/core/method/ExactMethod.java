package org.dynamicgp.core.method;

import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.exact.ExactFilter;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.model.Model;

/** Runs an {@link ExactFilter}, which works in function space. */
final class ExactMethod implements Method {
  private final int[] nodes;

  ExactMethod(int[] nodes) {
    this.nodes = nodes;
  }

  @Override
  public Estimator start(Model model, Innovations innovations) {
    return ExactFilter.of(model, innovations, nodes);
  }

  @Override
  public String name() {
    return "exact";
  }

  /** The mesh is chosen to suit the heap, so beyond one dimension a filter may take all of it. */
  @Override
  public double memory(Model model) {
    return model.domain().dimension() == 1 ? 0 : Double.POSITIVE_INFINITY;
  }
}
