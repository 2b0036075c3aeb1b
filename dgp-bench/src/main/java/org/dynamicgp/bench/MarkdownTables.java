package org.dynamicgp.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Writes the measured times, and their ratios to those of the peers, as Markdown tables. */
final class MarkdownTables {
  /** The floating-point operations in one operation of the benchmark Peak. */
  static final int PEAK_OPERATIONS = 3 << 19;

  private final PeerComparison comparison;
  private final StringBuilder text = new StringBuilder();

  private MarkdownTables(PeerComparison comparison) {
    this.comparison = comparison;
  }

  static String of(PeerComparison comparison) {
    MarkdownTables tables = new MarkdownTables(comparison);
    if (!comparison.steps().isEmpty()) {
      tables.ratios();
    }
    tables.times();
    return tables.text.toString();
  }

  private void ratios() {
    List<String> header = new ArrayList<>(List.of("Scenario", "µs a step", "Share of peak"));
    comparison.rivals().forEach(rival -> header.add(rival.label));
    start("A step, and how many times as fast it is as each peer", header);
    for (BenchmarkTime step : comparison.steps()) {
      List<String> cells =
          new ArrayList<>(List.of(step.parameters(), step.timeWithError(), share(step)));
      for (PeerComparison.Rival rival : comparison.rivals()) {
        cells.add(comparison.match(rival, step).map(step::timesAsFastAs).orElse(""));
      }
      row(cells);
    }
  }

  /** Counts only what the equations need, 3n³ + 3pn² + 2p²n, and so only for dense transitions. */
  private String share(BenchmarkTime step) {
    Scenario.Name name = PeerComparison.name(step);
    List<BenchmarkTime> peak = comparison.of("Peak.multiplyAdd");
    if (peak.isEmpty() || name.kind() != Scenario.Kind.DENSE) {
      return "";
    }
    double n = name.coefficients();
    double p = name.readings();
    double rate = (3 * n * n * (n + p) + 2 * p * p * n) / step.time();
    return Math.round(100 * rate * peak.get(0).time() / PEAK_OPERATIONS) + "%";
  }

  private void times() {
    start(
        "Time and allocation of one operation",
        List.of("Benchmark", "Parameters", "µs", "kB", "MB/s"));
    for (BenchmarkTime score : comparison.scores()) {
      row(
          List.of(
              score.benchmark(),
              score.parameters(),
              score.timeWithError(),
              BenchmarkTime.digits(score.bytes() / 1e3, 3),
              BenchmarkTime.digits(score.bytes() / score.time(), 2)));
    }
  }

  private void start(String title, List<String> header) {
    text.append("\n## ").append(title).append("\n\n");
    row(header);
    row(Collections.nCopies(header.size(), "---"));
  }

  private void row(List<String> cells) {
    text.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }
}
