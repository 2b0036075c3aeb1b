package org.dynamicgp.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dynamicgp.bench.PeerComparison.Rival;

/** Writes the measured times, and their ratios to those of the peers, as Markdown tables. */
final class MarkdownTables {
  /** The floating-point operations in one operation of the benchmark Peak. */
  static final int PEAK_OPERATIONS = 3 << 19;

  private MarkdownTables() {}

  static String of(PeerComparison comparison) {
    return python(comparison) + ratios(comparison) + times(comparison);
  }

  private static String python(PeerComparison comparison) {
    List<List<String>> rows = new ArrayList<>();
    for (BenchmarkTime step : comparison.steps()) {
      List<String> cells = new ArrayList<>(List.of(step.parameters(), step.timeWithError()));
      for (Rival rival : List.of(Rival.NUMPY, Rival.STATSMODELS)) {
        cells.add(comparison.match(rival, step).map(BenchmarkTime::timeWithError).orElse(""));
      }
      Optional<BenchmarkTime> faster = comparison.fasterPython(step);
      if (faster.isPresent()) {
        cells.add(step.timesAsFastAs(faster.get()));
        rows.add(cells);
      }
    }
    return table(
        "A step against the faster Python filter",
        List.of("Scenario", "dgp, µs", "NumPy, µs", "statsmodels, µs", "Times as fast"),
        rows);
  }

  private static String ratios(PeerComparison comparison) {
    List<String> header = new ArrayList<>(List.of("Scenario", "µs a step", "Share of peak"));
    comparison.rivals().forEach(rival -> header.add(rival.label));
    List<List<String>> rows = new ArrayList<>();
    for (BenchmarkTime step : comparison.steps()) {
      List<String> cells =
          new ArrayList<>(
              List.of(step.parameters(), step.timeWithError(), share(comparison, step)));
      comparison.rivals().forEach(rival -> cells.add(comparison.ratio(rival, step)));
      rows.add(cells);
    }
    return table("A step, and how many times as fast it is as each peer", header, rows);
  }

  /**
   * Returns the floating-point operations of a dense step with n coefficients and p readings, in a
   * long run.
   */
  private static double operations(double n, double p) {
    boolean condensed = n >= 40 && 2 * p <= n;
    return (condensed ? n + 5 * p : 3 * n + 3 * p) * n * n + 2 * p * p * n;
  }

  private static String share(PeerComparison comparison, BenchmarkTime step) {
    Scenario.Name name = PeerComparison.name(step);
    List<BenchmarkTime> peak = comparison.of("Peak.multiplyAdd");
    if (peak.isEmpty() || name.kind() != Scenario.Kind.DENSE) {
      return "";
    }
    double rate = operations(name.coefficients(), name.readings()) / step.time();
    return Math.round(100 * rate * peak.get(0).time() / PEAK_OPERATIONS) + "%";
  }

  static String times(PeerComparison comparison) {
    return table(
        "Time and allocation of one operation",
        List.of("Benchmark", "Parameters", "µs", "kB", "MB/s"),
        comparison.scores().stream()
            .map(
                score ->
                    List.of(
                        score.benchmark(),
                        score.parameters(),
                        score.timeWithError(),
                        BenchmarkTime.digits(score.bytes() / 1e3, 3),
                        BenchmarkTime.digits(score.bytes() / score.time(), 2)))
            .toList());
  }

  /** Returns a table under a heading, or nothing if it has no rows. */
  static String table(String title, List<String> header, List<List<String>> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    return "\n## "
        + title
        + "\n\n"
        + row(header)
        + row(Collections.nCopies(header.size(), "---"))
        + rows.stream().map(MarkdownTables::row).collect(Collectors.joining());
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
