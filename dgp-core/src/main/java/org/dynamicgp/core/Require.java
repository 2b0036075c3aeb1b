package org.dynamicgp.core;

import org.dynamicgp.core.internal.Text;

/**
 * Parameter checks whose errors name the parameter, its value and the constraint.
 *
 * <p>Users do not need it, although a kernel of their own may call it to word its errors as the
 * built-in kernels do.
 */
public final class Require {
  private Require() {}

  /** Returns the value if it is neither infinite nor NaN. */
  public static double finite(String name, double value) {
    return check(true, name, value, "a finite number");
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(String name, double value) {
    return check(value > 0, name, value, "a positive number");
  }

  /** Returns the value if it is finite and not below zero. */
  public static double nonNegative(String name, double value) {
    return check(value >= 0, name, value, "zero or a positive number");
  }

  /** Returns the count if it is not below the minimum. */
  public static int atLeast(String name, int count, int minimum) {
    check(count >= minimum, name, count, "at least " + minimum);
    return count;
  }

  private static double check(boolean holds, String name, double value, String constraint) {
    if (!holds || !Double.isFinite(value)) {
      throw new InputException(name + " is " + Text.number(value) + ", but must be " + constraint);
    }
    return value;
  }
}
