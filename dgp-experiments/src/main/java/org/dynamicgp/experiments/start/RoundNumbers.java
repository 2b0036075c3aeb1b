package org.dynamicgp.experiments.start;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.dynamicgp.core.internal.Text;

/** Numbers with as few digits as a start value needs. */
final class RoundNumbers {
  private RoundNumbers() {}

  static String number(double value) {
    return Text.number(value, 3);
  }

  static String list(double[] values) {
    return Arrays.stream(values)
        .mapToObj(RoundNumbers::number)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  static double rounded(double value, int digits) {
    return Double.parseDouble(Text.number(value, digits));
  }

  /** Returns the highest power of ten that is not above a positive number. */
  static double decade(double value) {
    return Math.pow(10, Math.floor(Math.log10(value)));
  }
}
