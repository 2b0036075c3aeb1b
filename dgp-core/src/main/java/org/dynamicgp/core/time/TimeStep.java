package org.dynamicgp.core.time;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.quadrature.AdaptiveMean;

/**
 * The span of one prediction, with all that is known to act during it: the values of the model's
 * inputs, and any signals. Its times t count from the start, which the prior describes. Immutable.
 *
 * <p>Users need it to write dynamics that change in time, or to advance a filter with such dynamics
 * step by step themselves.
 */
public final class TimeStep {
  private static final double[] NO_INPUTS = {};

  private final double from;
  private final double share;
  private final double length;
  private final double[] inputs;
  private final Map<String, KnownSignal> signals;

  /** The start, on the clock of the signals. */
  private final double start;

  private TimeStep(
      double from,
      double share,
      double length,
      double[] inputs,
      Map<String, KnownSignal> signals,
      double start) {
    this.from = from;
    this.share = share;
    this.length = length;
    this.inputs = inputs;
    this.signals = signals;
    this.start = start;
  }

  /**
   * Returns a step with all inputs at zero and no signals.
   *
   * @param from the time since the start at which it begins
   * @param share its length in units of dt, above 0 and at most 1
   * @param dt the length of the model's whole steps
   */
  public static TimeStep of(double from, double share, double dt) {
    if (!(share > 0 && share <= 1)) {
      throw new InputException(
          "a step's share of dt is " + Text.number(share) + ", but must be above 0 and at most 1");
    }
    return new TimeStep(
        Require.nonNegative("a step's beginning", from),
        share,
        share * Require.positive("dt", dt),
        NO_INPUTS,
        Map.of(),
        0);
  }

  /** Returns this step with the value that each of the model's inputs has during it. */
  public TimeStep withInputs(double... values) {
    return values.length + inputs.length == 0
        ? this
        : new TimeStep(from, share, length, values.clone(), signals, start);
  }

  /**
   * Returns this step with signals by name, given the time on their clock that the prior describes.
   */
  public TimeStep withSignals(Map<String, KnownSignal> signals, double start) {
    return new TimeStep(
        from, share, length, inputs, Map.copyOf(signals), Require.finite("start", start));
  }

  /** Returns the time since the start at which it begins. */
  public double from() {
    return from;
  }

  /** Returns its length in units of time. */
  public double length() {
    return length;
  }

  /** Returns its length in units of dt. */
  public double share() {
    return share;
  }

  /** Returns the value of each input; none means that all are zero. */
  public double[] inputs() {
    return inputs.length == 0 ? NO_INPUTS : inputs.clone();
  }

  /**
   * Returns a signal as a function of the time since the start.
   *
   * @throws InputException if the step has no signal of that name
   */
  public DoubleUnaryOperator signal(String name) {
    KnownSignal signal = signals.get(name);
    if (signal == null) {
      throw new InputException(
          "the signal '" + name + "' has no values; give them with the inputs");
    }
    return t -> signal.at(start, t);
  }

  /** Returns the value of each signal, by name, at a time since the start. */
  public Map<String, Double> signalsAt(double t) {
    Map<String, Double> values = new TreeMap<>();
    signals.forEach((name, signal) -> values.put(name, signal.at(start, t)));
    return values;
  }

  /** Returns the mean of a signal over the step. */
  public double mean(String signal) {
    return mean(signal(signal));
  }

  /**
   * Returns the mean over the step of a function of the time since the start, which may use the
   * signals and may jump. A pulse is found if it lasts at least 1/200 of the step. The mean is not
   * finite if the function is not, or has a pole that is clearly stronger than that of 1/√t.
   */
  public double mean(DoubleUnaryOperator function) {
    return mean(function, 32);
  }

  /**
   * Does the same for a costly function, by looking at fewer pieces of the step. A pulse is found
   * if it lasts at least a sixth of a piece.
   */
  public double mean(DoubleUnaryOperator function, int pieces) {
    double to = from + length;
    DoubleStream kinks =
        signals.values().stream().flatMapToDouble(signal -> signal.kinks(start, from, to));
    return AdaptiveMean.of(
        function,
        from,
        to,
        kinks.sorted().toArray(),
        Require.atLeast("the number of pieces", pieces, 1));
  }

  @Override
  public String toString() {
    return "the step from "
        + Text.number(from, 12)
        + " to "
        + Text.number(from + length, 12)
        + " after the start";
  }
}
