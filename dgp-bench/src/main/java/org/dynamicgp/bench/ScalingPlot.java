package org.dynamicgp.bench;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/** The time of a step against the number of coefficients. The peers' lines are dashed. */
final class ScalingPlot {
  private ScalingPlot() {}

  static Figure of(PeerComparison comparison) {
    Panel panel =
        new Panel("One update and prediction", "coefficients", "microseconds", 900, 480)
            .logarithmic()
            .logarithmicAcross();
    int series = 0;
    for (Scenario.Kind kind : Scenario.Kind.values()) {
      Color colour = Palette.series(series++);
      List<BenchmarkTime> steps =
          sorted(
              comparison.steps().stream()
                  .filter(s -> PeerComparison.name(s).kind() == kind)
                  .toList());
      if (!steps.isEmpty()) {
        String label =
            kind == Scenario.Kind.KRONECKER ? "Kronecker" : kind.name().toLowerCase(Locale.ROOT);
        panel.line("dgp, " + label, sizes(steps), times(steps), colour);
        panel.marks("", sizes(steps), times(steps), colour);
      }
    }
    for (PeerComparison.Rival rival : comparison.rivals()) {
      List<BenchmarkTime> steps = sorted(comparison.of(rival.benchmark));
      panel.dashes(rival.label, sizes(steps), times(steps), colour(rival));
    }
    return new Figure(List.of(List.of(panel)));
  }

  private static Color colour(PeerComparison.Rival rival) {
    return switch (rival) {
      case EJML -> Color.GRAY;
      case OPENBLAS -> Palette.INK;
      case COMMONS_MATH -> Palette.series(5);
      case NUMPY -> Palette.series(3);
      case STATSMODELS -> Palette.series(4);
    };
  }

  private static List<BenchmarkTime> sorted(List<BenchmarkTime> steps) {
    return steps.stream()
        .sorted(Comparator.comparingInt(step -> PeerComparison.name(step).coefficients()))
        .toList();
  }

  private static double[] sizes(List<BenchmarkTime> steps) {
    return steps.stream().mapToDouble(step -> PeerComparison.name(step).coefficients()).toArray();
  }

  private static double[] times(List<BenchmarkTime> steps) {
    return steps.stream().mapToDouble(BenchmarkTime::time).toArray();
  }
}
