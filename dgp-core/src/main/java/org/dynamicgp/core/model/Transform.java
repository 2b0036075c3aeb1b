package org.dynamicgp.core.model;

import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.gamma.Erfc;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;

/**
 * The function of the readings that a model describes, such as their logarithm. It suits positive,
 * skewed readings. Means and variances of an estimate are on the model's scale, where they are
 * Gaussian, and this class takes them back to the unit of the readings.
 *
 * <p>Users need it to state a transform from Java, and to convert the estimates of such a model.
 *
 * @param shift what is added to a reading before the function is taken
 */
public record Transform(Type type, double shift) {
  /** Leaves the readings as they are. */
  public static final Transform NONE = new Transform(Type.NONE, 0);

  /** The function. */
  public enum Type {
    /** The reading itself. */
    NONE,
    /** The natural logarithm. */
    LOG,
    /** The square root. A field below zero stands for the lowest possible reading. */
    SQRT;

    /** Returns the name that model files use. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Checks the shift. */
  public Transform {
    Require.finite("shift", shift);
    if (type == Type.NONE && shift != 0) {
      throw new InputException("only log and sqrt take a shift");
    }
  }

  /** Returns log(reading + shift). */
  public static Transform log(double shift) {
    return new Transform(Type.LOG, shift);
  }

  /** Returns √(reading + shift). */
  public static Transform sqrt(double shift) {
    return new Transform(Type.SQRT, shift);
  }

  /** Refuses a state with further components, such as a velocity, which has no logarithm. */
  void requireComponents(List<String> components) {
    if (!isNone() && components.size() > 1) {
      throw new PartException(
          "transform",
          new InputException(
              "it needs a state of one component, but this has "
                  + String.join(", ", components)
                  + "; transform the readings in their file"));
    }
  }

  /** Returns whether it leaves the readings as they are. */
  public boolean isNone() {
    return type == Type.NONE;
  }

  /**
   * Returns a reading on the model's scale. It is not finite if the reading is too low to have one.
   */
  public double apply(double reading) {
    return switch (type) {
      case NONE -> reading;
      case LOG -> Math.log(reading + shift);
      case SQRT -> Math.sqrt(reading + shift);
    };
  }

  /**
   * Returns a reading's sd on the model's scale. It uses the secant above the reading, which is
   * finite where the root's slope is not.
   */
  public double applyToSd(double reading, double sd) {
    return isNone() ? sd : apply(reading + sd) - apply(reading);
  }

  /** Returns the derivative of {@link #apply} at a reading. */
  public double slope(double reading) {
    return switch (type) {
      case NONE -> 1;
      case LOG -> 1 / (reading + shift);
      case SQRT -> 0.5 / Math.sqrt(reading + shift);
    };
  }

  /** Returns a value of the model's scale in the readings' unit. A quantile stays that quantile. */
  public double invert(double value) {
    return switch (type) {
      case NONE -> value;
      case LOG -> Math.exp(value) - shift;
      case SQRT -> Math.max(0, value) * Math.max(0, value) - shift;
    };
  }

  /** Returns the mean, in the readings' unit, of a Gaussian on the model's scale. */
  public double mean(double mean, double sd) {
    return switch (type) {
      case NONE -> mean;
      case LOG -> Math.exp(mean + sd * sd / 2) - shift;
      case SQRT -> positiveMoment(2, mean, sd) - shift;
    };
  }

  /** Returns the standard deviation, in the readings' unit, of a Gaussian on the model's scale. */
  public double sd(double mean, double sd) {
    if (type != Type.SQRT) {
      return isNone() ? sd : Math.exp(mean + sd * sd / 2) * Math.sqrt(Math.expm1(sd * sd));
    }
    if (mean > 8 * sd) {
      // Nothing lies below zero, and the difference of the moments would lose digits.
      return sd * Math.sqrt(4 * mean * mean + 2 * sd * sd);
    }
    double second = positiveMoment(2, mean, sd);
    return Math.sqrt(Math.max(0, positiveMoment(4, mean, sd) - second * second));
  }

  /** Returns Iₖ = E[max(z, 0)ᵏ] of a Gaussian z, by Iₖ = m Iₖ₋₁ + (k − 1) s² Iₖ₋₂. */
  private static double positiveMoment(int order, double mean, double sd) {
    if (sd == 0) {
      return Math.pow(Math.max(0, mean), order);
    }
    double a = mean / sd;
    double before = 0.5 * Erfc.value(-a / Math.sqrt(2));
    double moment = mean * before + sd * Math.exp(-a * a / 2) / Math.sqrt(2 * Math.PI);
    for (int k = 2; k <= order; k++) {
      double next = mean * moment + (k - 1) * sd * sd * before;
      before = moment;
      moment = next;
    }
    return Math.max(0, moment);
  }
}
