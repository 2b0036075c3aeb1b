package org.dynamicgp.io;

import java.util.List;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.ProjectedModel;

/** Runs the filter through a file of readings, and shows each step's estimate to observers. */
public final class Estimation {
  private Estimation() {}

  /** Receives the estimate of each step, given the readings up to and including that step. */
  @FunctionalInterface
  public interface Observer {
    /** Receives one step, counted from 0. */
    void observe(int step, Estimate estimate);
  }

  /** Filters every step from the start to the last reading, and returns the log-likelihood. */
  public static double run(
      ProjectedModel model, Readings readings, List<Observer> observers, Progress progress) {
    Filter filter = new Filter(model);
    for (int step = 0; step < readings.steps(); step++) {
      if (step > 0) {
        filter.predict();
      }
      Estimate estimate = filter.update(readings.at(step)).estimate();
      for (Observer observer : observers) {
        observer.observe(step, estimate);
      }
      progress.report("estimate", step + 1L, readings.steps());
    }
    return filter.logLikelihood();
  }
}
