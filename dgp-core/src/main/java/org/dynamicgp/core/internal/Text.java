package org.dynamicgp.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as messages and files show them, in every locale. */
public final class Text {
  private Text() {}

  /** Returns the shortest decimal that identifies the value, without a trailing ".0". */
  public static String number(double value) {
    // Adding zero turns -0.0 into 0.0.
    String text = Double.toString(value + 0.0);
    if (text.indexOf('E') < 0) {
      return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
    if (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e16) {
      return text.replace(".0E", "E").replace('E', 'e');
    }
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Returns the value rounded to some significant digits. */
  public static String number(double value, int digits) {
    return Double.isFinite(value)
        ? number(new BigDecimal(value, new MathContext(digits)).doubleValue())
        : number(value);
  }

  /** Returns a point as "0.5" or "(1, 2)". */
  public static String point(double... x) {
    String list = Arrays.stream(x).mapToObj(Text::number).collect(Collectors.joining(", "));
    return x.length == 1 ? list : "(" + list + ")";
  }

  /** Returns a number of things, as in "1 reading" or "3 readings". */
  public static String count(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }
}
