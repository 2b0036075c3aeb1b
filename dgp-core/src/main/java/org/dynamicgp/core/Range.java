package org.dynamicgp.core;

import org.dynamicgp.core.internal.Text;

/**
 * The interval of finite numbers that a parameter may take. It words the error for a value outside,
 * and keeps a fit inside.
 *
 * @param lower the lower end, or negative infinity
 * @param upper the upper end, or positive infinity
 */
public record Range(double lower, boolean includesLower, double upper, boolean includesUpper) {
  /** Every finite number. */
  public static final Range ANY = above(Double.NEGATIVE_INFINITY);

  /** The numbers above zero. */
  public static final Range POSITIVE = above(0);

  /** Zero and the numbers above it. */
  public static final Range NON_NEGATIVE = atLeast(0);

  /** Checks that the interval is not empty, and includes no infinite end. */
  public Range {
    if (!(lower < upper)
        || (includesLower && Double.isInfinite(lower))
        || (includesUpper && Double.isInfinite(upper))) {
      throw new InputException("a range runs from a lower to a higher end, and holds no infinity");
    }
  }

  /** Returns the numbers above one. */
  public static Range above(double lower) {
    return new Range(lower, false, Double.POSITIVE_INFINITY, false);
  }

  /** Returns a number and those above it. */
  public static Range atLeast(double lower) {
    return new Range(lower, true, Double.POSITIVE_INFINITY, false);
  }

  /** Returns the interval with both its ends. */
  public static Range closed(double lower, double upper) {
    return new Range(lower, true, upper, true);
  }

  /** Returns the interval without its ends. */
  public static Range open(double lower, double upper) {
    return new Range(lower, false, upper, false);
  }

  /** Returns whether the value is in the interval, which NaN never is. */
  public boolean contains(double value) {
    return (includesLower ? value >= lower : value > lower)
        && (includesUpper ? value <= upper : value < upper);
  }

  /** Returns the value, or throws an {@link InputException} that gives the name and the range. */
  public double check(String name, double value) {
    if (!contains(value)) {
      throw new InputException(name + " is " + Text.number(value) + ", but must be " + this);
    }
    return value;
  }

  /** Returns the words that complete "it must be". */
  @Override
  public String toString() {
    String from = (includesLower ? "at least " : "above ") + Text.number(lower);
    String to = (includesUpper ? "at most " : "below ") + Text.number(upper);
    if (Double.isFinite(upper)) {
      return Double.isFinite(lower) ? from + " and " + to : to;
    }
    if (lower == 0) {
      return includesLower ? "zero or a positive number" : "a positive number";
    }
    return Double.isFinite(lower) ? from : "a finite number";
  }
}
