package org.dynamicgp.io.internal.table;

import java.util.Collection;
import java.util.List;
import org.dynamicgp.io.internal.Decimals;

/** The user's own marks for a missing value. A number matches by value, and a word in any case. */
public final class MissingCodes {
  private final List<String> words;
  private final double[] numbers;

  public MissingCodes(Collection<String> codes) {
    words = List.copyOf(codes);
    numbers =
        codes.stream()
            .flatMapToDouble(code -> Decimals.parse(code.replace('\u2212', '-')).stream())
            .toArray();
  }

  boolean hasText(String cell) {
    for (String word : words) {
      if (word.equalsIgnoreCase(cell)) {
        return true;
      }
    }
    return false;
  }

  boolean hasNumbers() {
    return numbers.length > 0;
  }

  /** Returns whether a value is a code, or what single precision has made of one. */
  public boolean hasNumber(double value) {
    return hasNumber(value, 0);
  }

  /** Does the same for a value that may have some round-off from being computed. */
  public boolean hasNumber(double value, double roundOff) {
    for (double code : numbers) {
      if (value == code
          || Math.abs(value - code) <= roundOff
          || (value != 0 && value == (double) (float) code)) {
        return true;
      }
    }
    return false;
  }
}
