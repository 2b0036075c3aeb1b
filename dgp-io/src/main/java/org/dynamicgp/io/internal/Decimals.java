package org.dynamicgp.io.internal;

import java.util.OptionalDouble;

/** Numbers as users write them. */
public final class Decimals {
  private Decimals() {}

  /** Reads a finite decimal number. Java's other spellings, such as 1d, 0x1p3 and NaN, are not. */
  public static OptionalDouble parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("0123456789.+-eE".indexOf(text.charAt(i)) < 0) {
        return OptionalDouble.empty();
      }
    }
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    } catch (NumberFormatException notANumber) {
      return OptionalDouble.empty();
    }
  }
}
