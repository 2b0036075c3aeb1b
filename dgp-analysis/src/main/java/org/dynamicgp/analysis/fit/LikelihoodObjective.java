package org.dynamicgp.analysis.fit;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;

/**
 * The function to maximise. It runs trials side by side, but which points are tried never depends
 * on the number of threads.
 */
final class LikelihoodObjective {
  private static final int MANY_READINGS = 10_000;
  private static final int MANY_PARAMETERS = 7;

  private final List<Range> ranges;
  private final boolean costly;
  private final ToDoubleBiFunction<double[], LikelihoodTerms> function;
  private final Semaphore room;
  private final Fit.Listener listener;
  private int evaluations;
  private double highest = Double.NEGATIVE_INFINITY;
  private TrialPoint best = TrialPoint.refused(new double[0], "");

  /**
   * Wraps a function that fills in the terms and returns the log-likelihood.
   *
   * @param costly whether the state holds signals or offsets besides the field
   * @param atOnce how many trials fit in memory
   */
  LikelihoodObjective(
      List<Range> ranges,
      ToDoubleBiFunction<double[], LikelihoodTerms> function,
      boolean costly,
      int atOnce,
      Fit.Listener listener) {
    this.costly = costly;
    this.ranges = ranges;
    this.function = function;
    this.room = new Semaphore(atOnce);
    this.listener = listener;
  }

  int size() {
    return ranges.size();
  }

  /**
   * Returns whether the problem is so large that trials are worth saving. Its likelihood is then
   * also close to quadratic, so that little is lost.
   */
  boolean isLarge(TrialPoint trial) {
    return costly && trial.terms().readings() >= MANY_READINGS && size() >= MANY_PARAMETERS;
  }

  Range range(int index) {
    return ranges.get(index);
  }

  synchronized int evaluations() {
    return evaluations;
  }

  /** Makes a trial the best, in spite of any higher ones so far. */
  synchronized void settleOn(TrialPoint trial) {
    best = trial;
  }

  /** Returns the highest trial since then. */
  synchronized TrialPoint best() {
    return best;
  }

  /** Returns the values with those that are on a bound moved inside by some distance. */
  double[] inside(double[] values, IntToDoubleFunction distance) {
    double[] moved = values.clone();
    for (int j = 0; j < moved.length; j++) {
      Range range = range(j);
      double step = Math.min(distance.applyAsDouble(j), (range.upper() - range.lower()) / 2);
      moved[j] += values[j] == range.lower() ? step : values[j] == range.upper() ? -step : 0;
    }
    return moved;
  }

  /** Evaluates a point, and lets a complaint about the model through. */
  TrialPoint require(double[] values) {
    return count(evaluate(values));
  }

  /** Evaluates a point at which the model may be invalid. */
  TrialPoint at(double[] values) {
    if (IntStream.range(0, size()).anyMatch(j -> !range(j).contains(values[j]))) {
      return TrialPoint.refused(values, "a parameter leaves its range");
    }
    TrialPoint trial;
    try {
      trial = evaluate(values);
    } catch (RuntimeException e) {
      // A user's kernel, or a library under it, may refuse a value with any exception.
      trial =
          TrialPoint.refused(
              values, e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString());
    }
    return count(trial);
  }

  private TrialPoint evaluate(double[] values) {
    room.acquireUninterruptibly();
    try {
      LikelihoodTerms terms = new LikelihoodTerms();
      double value = function.applyAsDouble(values, terms);
      if (!Double.isFinite(value) || !Double.isFinite(terms.size())) {
        throw new InputException("the log-likelihood is not finite");
      }
      return new TrialPoint(values, value, terms, "");
    } finally {
      room.release();
    }
  }

  List<TrialPoint> at(List<double[]> points) {
    return each(points.size(), i -> at(points.get(i)));
  }

  /** Returns the log-likelihoods alone, for more points than are worth keeping. */
  List<Double> heights(List<double[]> points) {
    return each(points.size(), i -> at(points.get(i)).logLikelihood());
  }

  /** Runs independent tasks on all cores, and returns their results in order. */
  static <T> List<T> each(int count, IntFunction<T> task) {
    return IntStream.range(0, count).parallel().mapToObj(task).toList();
  }

  private synchronized TrialPoint count(TrialPoint trial) {
    // Ties must not be decided by which thread comes first.
    double gain = trial.gainOver(best);
    if (gain > 0 || (gain == 0 && Arrays.compare(trial.values(), best.values()) < 0)) {
      best = trial;
    }
    evaluations++;
    highest = Math.max(highest, trial.logLikelihood());
    if (Double.isFinite(highest)) {
      listener.evaluated(evaluations, highest);
    }
    return trial;
  }
}
