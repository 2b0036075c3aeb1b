package org.dynamicgp.core.internal.signal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.time.UnknownSignal;

/**
 * Finds the value and the slopes of formulas that are meant to be linear in the unknown signals.
 */
public final class LinearForm {
  /** A formula of signals, which it asks for by name. */
  @FunctionalInterface
  public interface Formula {
    double of(ToDoubleFunction<String> signals);
  }

  private final List<String> names;
  private final double[] means;

  /** How far each signal is moved to find its slope. A long lever keeps the slope's digits. */
  private final double[] levers;

  /** Prepares for the unknown signals of a model whose steps have this length. */
  public LinearForm(Map<String, UnknownSignal> unknown, double dt) {
    names = List.copyOf(unknown.keySet());
    means = unknown.values().stream().mapToDouble(UnknownSignal::mean).toArray();
    levers = unknown.values().stream().mapToDouble(signal -> lever(signal, dt)).toArray();
  }

  private static double lever(UnknownSignal signal, double dt) {
    double variance =
        Arrays.stream(signal.priorVariances()).sum()
            + Arrays.stream(signal.gainedVariances(dt)).sum();
    double size = Math.max(Math.abs(signal.mean()), Math.sqrt(variance));
    return Math.scalb(1.0, 10 + Math.max(0, Math.getExponent(size)));
  }

  /**
   * Returns the value with each unknown signal at its mean, followed by the slope in each. If the
   * value is not finite, the slopes mean nothing.
   *
   * @param known gives the value of any other signal
   * @throws InputException if the formula is not linear
   */
  public double[] of(Formula formula, ToDoubleFunction<String> known) {
    double[] values = means.clone();
    ToDoubleFunction<String> signals =
        name -> {
          int index = names.indexOf(name);
          return index < 0 ? known.applyAsDouble(name) : values[index];
        };
    double[] form = new double[1 + means.length];
    form[0] = formula.of(signals);
    if (means.length == 0 || !Double.isFinite(form[0])) {
      return form;
    }
    for (int j = 0; j < means.length; j++) {
      values[j] += levers[j];
      form[1 + j] = (formula.of(signals) - form[0]) / levers[j];
      values[j] = means[j];
    }
    // A point on the far side tests the plane.
    double expected = form[0];
    double size = Math.abs(form[0]);
    for (int j = 0; j < means.length; j++) {
      double back = levers[j] * (0.7 + 0.1 * j);
      values[j] -= back;
      expected -= back * form[1 + j];
      size += Math.abs(back * form[1 + j]);
    }
    if (!(Math.abs(formula.of(signals) - expected) <= 1e-9 * size && Double.isFinite(size))) {
      throw new InputException(
          "it must be linear in the unknown signals: each may only be multiplied by something"
              + " known, and added");
    }
    return form;
  }

  /** Does the same for a formula at a place and a time, and refuses a value that is not finite. */
  public double[] at(double[] x, double t, Formula formula, ToDoubleFunction<String> known) {
    double[] form = of(formula, known);
    if (!Double.isFinite(form[0])) {
      throw new InputException(
          "it has no finite value at "
              + Text.point(x)
              + ", "
              + Text.number(t, 12)
              + " after the start");
    }
    return form;
  }
}
