package org.dynamicgp.analysis.place;

import java.util.function.DoubleConsumer;

/** How many more times a search may run the filter. It counts work, not time, so results repeat. */
final class EvaluationBudget {
  private static final double OPERATIONS = 4e11;
  private static final int FEWEST = 60;
  private static final int MOST = 3000;

  private final int total;
  private final DoubleConsumer progress;
  private int spent;

  EvaluationBudget(int total, DoubleConsumer progress) {
    this.total = total;
    this.progress = progress;
  }

  /** Returns the number of runs that take a few seconds in all, times the effort. */
  static int runs(DesignCriterion criterion, int sensors, double effort) {
    double runs = Math.max(FEWEST, Math.min(MOST, OPERATIONS / criterion.cost(sensors)));
    return (int) Math.ceil(effort * runs);
  }

  int left() {
    return total - spent;
  }

  void spend(int runs) {
    spent += runs;
    progress.accept(Math.min(1, (double) spent / total));
  }
}
