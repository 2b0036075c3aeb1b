package org.dynamicgp.core.internal.check;

import java.util.regex.Pattern;
import org.dynamicgp.core.internal.Text;

/** Recognises the numbers that loggers write in place of a missing value. */
final class UsualCodes {
  /** Runs of nines, and the ends of the ranges of integers and of common loggers. */
  private static final Pattern DIGITS =
      Pattern.compile("9{2,}|[67]999|3276[78]|65535|214748364[78]");

  private UsualCodes() {}

  static boolean include(double value) {
    return Math.abs(value) >= 1e20
        || DIGITS.matcher(Text.number(Math.abs(value)).replace(".", "")).matches();
  }
}
