package org.dynamicgp.experiments.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.core.internal.Text;

/** Columns of text, aligned on the right, with errors to five digits of their total. */
final class BudgetTable {
  static final String MISSING = "-";
  static final List<String> TERMS =
      List.of(
          "noise-limited",
          "truncation gap",
          "out of subspace",
          "total",
          "exact DGP",
          "above exact");

  private static final int DIGITS = 5;

  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table with the columns of all lists. */
  BudgetTable(List<String> keys, List<String> columns) {
    add(keys, columns);
  }

  void add(List<String> keys, List<String> cells) {
    rows.add(Stream.concat(keys.stream(), cells.stream()).toList());
  }

  /** Returns the cells under {@link #TERMS}. */
  static List<String> terms(Split split) {
    OptionalDouble excess = excess(split);
    return Stream.concat(
            Stream.of(
                    split.noiseLimited(),
                    split.truncationGap(),
                    split.outOfSubspace(),
                    split.total(),
                    split.exactTotal())
                .map(term -> error(term, split)),
            Stream.of(excess.isEmpty() ? MISSING : fixed(100 * excess.getAsDouble(), 2) + "%"))
        .toList();
  }

  /** Returns by what fraction the total is above the exact DGP's. */
  static OptionalDouble excess(Split split) {
    double excess = split.total().orElse(Double.NaN) / split.exactTotal().orElse(Double.NaN) - 1;
    return Double.isFinite(excess) ? OptionalDouble.of(excess) : OptionalDouble.empty();
  }

  /** Writes an error down to the fifth digit of a split's total, or of its largest known part. */
  static String error(OptionalDouble error, Split split) {
    if (error.isEmpty()) {
      return MISSING;
    }
    double value = error.getAsDouble();
    double total =
        Stream.of(split.total(), split.noiseLimited(), split.outOfSubspace())
            .flatMapToDouble(OptionalDouble::stream)
            .max()
            .orElse(0);
    double scale = Math.max(total, Math.abs(value));
    if (scale == 0) {
      return "0";
    }
    int exponent = (int) Math.floor(Math.log10(scale));
    return exponent >= -3 && exponent < DIGITS
        ? fixed(value, DIGITS - 1 - exponent)
        : fixed(value / Math.pow(10, exponent), DIGITS - 1) + "e" + exponent;
  }

  /** Writes a number without a unit, such as a spectral radius. */
  static String ratio(OptionalDouble ratio) {
    return ratio.isEmpty()
        ? MISSING
        : ratio.getAsDouble() < 10
            ? fixed(ratio.getAsDouble(), DIGITS)
            : Text.number(ratio.getAsDouble(), DIGITS);
  }

  private static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** Breaks a sentence into lines. */
  static String paragraph(String text) {
    return text.replaceAll("(.{1,98})(?: |$)", "$1\n");
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElseThrow());
    for (List<String> row : rows) {
      for (int j = 0; j < widths.length; j++) {
        text.append(" ".repeat(widths[j] - row.get(j).length() + 2)).append(row.get(j));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
