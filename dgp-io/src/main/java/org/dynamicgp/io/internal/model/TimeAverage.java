package org.dynamicgp.io.internal.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.time.TimeStep;

/** Turns a coefficient that changes in time into the one number that some fixed dynamics get. */
interface TimeAverage {
  /**
   * Returns the time itself for the name t, and otherwise the signal of that name, as a function of
   * t.
   */
  DoubleUnaryOperator variable(String name);

  /** Returns the number that stands for a function of t. */
  double mean(DoubleUnaryOperator function);

  /**
   * Does the same with few evaluations, for a function that is costly or is averaged at many
   * positions.
   */
  default double quickMean(DoubleUnaryOperator function) {
    return mean(function);
  }

  /** Returns the number to use for a mean that must lie in a range. */
  default double within(Range range, double mean) {
    return mean;
  }

  /** The mean over one step. */
  record OverStep(TimeStep step) implements TimeAverage {
    @Override
    public DoubleUnaryOperator variable(String name) {
      return name.equals(ChangingCoefficients.TIME) ? t -> t : step.signal(name);
    }

    @Override
    public double mean(DoubleUnaryOperator function) {
      return step.mean(function);
    }

    @Override
    public double quickMean(DoubleUnaryOperator function) {
      return step.mean(function, 1);
    }
  }

  /**
   * Stands in for a step while a model file is read, when no signal has values yet. The dynamics
   * that result are never run. They check the rest of their section, and name the components.
   */
  final class Typical implements TimeAverage {
    /** An irrational share of dt, at which a formula is unlikely to vanish. */
    private static final double MOMENT = 0.6180339887498949;

    private final double dt;
    private final OptionalDouble placeholder;
    private final List<String> names;
    private boolean asked;

    /**
     * Prepares to evaluate formulas at an invented moment, or to give a placeholder for all that
     * change.
     */
    Typical(List<String> names, double dt, OptionalDouble placeholder) {
      this.names = names;
      this.dt = dt;
      this.placeholder = placeholder;
    }

    /** Returns whether anything has used the time or a signal. */
    boolean asked() {
      return asked;
    }

    @Override
    public DoubleUnaryOperator variable(String name) {
      asked = true;
      // Signals differ from each other, since a formula may divide by their difference.
      double scale =
          name.equals(ChangingCoefficients.TIME) ? 1 : Math.sqrt(names.indexOf(name)) / dt;
      return t -> scale * t;
    }

    @Override
    public double mean(DoubleUnaryOperator function) {
      double value = function.applyAsDouble(MOMENT * dt);
      boolean fixed = Double.isFinite(value) && value == function.applyAsDouble(1000 * MOMENT * dt);
      return placeholder.isEmpty() || fixed ? value : placeholder.getAsDouble();
    }

    @Override
    public double within(Range range, double mean) {
      return DoubleStream.of(
              mean, 1, range.lower() + 1, range.upper() - 1, range.lower() / 2 + range.upper() / 2)
          .filter(range::contains)
          .findFirst()
          .orElse(mean);
    }
  }
}
