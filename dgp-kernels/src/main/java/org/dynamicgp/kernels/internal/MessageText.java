package org.dynamicgp.kernels.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Formats numbers and users' text for messages, in the same way in every locale. */
public final class MessageText {
  private static final int LONGEST = 60;

  private MessageText() {}

  /** Returns the shortest decimal that identifies the value. */
  public static String number(double value) {
    double size = Math.abs(value);
    return value == 0 || (size >= 1e-4 && size < 1e16)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** Returns the value to two significant digits. */
  public static String rounded(double value) {
    return number(
        Double.isFinite(value) ? new BigDecimal(value, new MathContext(2)).doubleValue() : value);
  }

  /** Returns the text in quotes, shortened, and without characters that a terminal would obey. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + "'";
  }
}
