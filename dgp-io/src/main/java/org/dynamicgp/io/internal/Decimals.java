package org.dynamicgp.io.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.OptionalDouble;

/** Numbers as users write them. */
public final class Decimals {
  private Decimals() {}

  /** Reads a finite decimal number. Java's other spellings, such as 1d, 0x1p3 and NaN, are not. */
  public static OptionalDouble parse(String text) {
    double value = parse(text, false);
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /**
   * Reads the same, or returns NaN.
   *
   * @param many whether so many are read that it pays to load a faster parser, which rounds alike
   */
  public static double parse(String text, boolean many) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      double value = many ? NumberInput.parseDouble(text, true) : Double.parseDouble(text);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}
