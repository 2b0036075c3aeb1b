package org.dynamicgp.analysis.fit;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;

/**
 * The function to maximise. It runs trials side by side, but which points are tried never depends
 * on the number of threads.
 */
final class Likelihood {
  private final List<Range> ranges;
  private final ToDoubleBiFunction<double[], Terms> function;
  private final java.util.concurrent.Semaphore room;
  private final Fit.Listener listener;
  private int evaluations;
  private double best = Double.NEGATIVE_INFINITY;

  /**
   * Wraps a function that fills in the terms and returns the log-likelihood.
   *
   * @param atOnce how many trials fit in memory
   */
  Likelihood(
      List<Range> ranges,
      ToDoubleBiFunction<double[], Terms> function,
      int atOnce,
      Fit.Listener listener) {
    this.ranges = ranges;
    this.function = function;
    this.room = new java.util.concurrent.Semaphore(atOnce);
    this.listener = listener;
  }

  int size() {
    return ranges.size();
  }

  Range range(int index) {
    return ranges.get(index);
  }

  synchronized int evaluations() {
    return evaluations;
  }

  /** Evaluates a point, and lets a complaint about the model through. */
  Trial require(double[] values) {
    Terms terms = new Terms();
    double value = Double.NaN;
    room.acquireUninterruptibly();
    try {
      value = function.applyAsDouble(values, terms);
    } finally {
      room.release();
      count(value);
    }
    if (!Double.isFinite(value) || !Double.isFinite(terms.size())) {
      throw new InputException("the log-likelihood is not finite");
    }
    return new Trial(values, value, terms, "");
  }

  /** Evaluates a point at which the model may be invalid. */
  Trial at(double[] values) {
    if (IntStream.range(0, size()).anyMatch(j -> !range(j).contains(values[j]))) {
      return Trial.refused(values, "a parameter leaves its range");
    }
    try {
      return require(values);
    } catch (IllegalArgumentException | IllegalStateException | ArithmeticException e) {
      return Trial.refused(values, String.valueOf(e.getMessage()));
    }
  }

  List<Trial> at(List<double[]> points) {
    return each(points.size(), i -> at(points.get(i)));
  }

  /** Runs independent tasks on all cores, and returns their results in order. */
  static <T> List<T> each(int count, IntFunction<T> task) {
    return IntStream.range(0, count).parallel().mapToObj(task).toList();
  }

  private synchronized void count(double value) {
    best = Double.isFinite(value) ? Math.max(best, value) : best;
    evaluations++;
    if (Double.isFinite(best)) {
      listener.evaluated(evaluations, best);
    }
  }
}
