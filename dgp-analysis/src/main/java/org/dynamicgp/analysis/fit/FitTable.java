package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.dynamicgp.core.internal.Text;

/** A fit as text, with its numbers rounded for reading. */
final class FitTable {
  private FitTable() {}

  static String of(Fit fit) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("parameter", "value", "standard error", "95% interval"));
    fit.parameters().forEach(parameter -> rows.add(row(parameter)));
    StringJoiner text = new StringJoiner("\n");
    text.add(
        "log-likelihood "
            + Text.number(fit.logLikelihood(), 10)
            + (fit.converged() ? ", converged" : ", not converged")
            + " after "
            + fit.evaluations()
            + " evaluations");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        line.append(row.get(column));
        line.append(" ".repeat(width(rows, column) + 2 - row.get(column).length()));
      }
      text.add(line.toString().stripTrailing());
    }
    return text.toString();
  }

  private static int width(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }

  private static List<String> row(FittedParameter parameter) {
    // Enough digits to tell the ends apart, wherever the parameter has its origin.
    double ratio = Math.abs(parameter.value()) / (parameter.upper() - parameter.lower());
    int digits = (int) Math.max(4, Math.min(17, 3 + Math.ceil(Math.log10(ratio))));
    String value = Text.number(parameter.value(), digits);
    String interval =
        Text.number(parameter.lower(), digits) + " to " + Text.number(parameter.upper(), digits);
    return switch (parameter.status()) {
      case DETERMINED ->
          List.of(
              parameter.name(),
              value,
              Text.number(parameter.standardError().orElseThrow(), 3),
              interval);
      case ON_BOUND -> List.of(parameter.name(), value, "on a bound", interval);
      case UNDETERMINED -> List.of(parameter.name(), value, "undetermined", "");
    };
  }
}
