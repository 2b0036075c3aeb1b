package org.dynamicgp.bench;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
      Color colour = Palette.series(kind == Scenario.Kind.MODEL ? 0 : series++);
      List<BenchmarkTime> steps =
          sorted(
              comparison.steps().stream()
                  .filter(s -> PeerComparison.name(s).kind() == kind)
                  .toList());
      if (!steps.isEmpty()) {
        panel.line(label(kind), sizes(steps), times(steps), colour);
        panel.marks("", sizes(steps), times(steps), colour);
      }
    }
    for (PeerComparison.Rival rival : comparison.rivals()) {
      List<BenchmarkTime> steps = sorted(comparison.of(rival.benchmark));
      panel.dashes(rival.label, sizes(steps), times(steps), colour(rival));
      panel.dots("", sizes(steps), times(steps), colour(rival), 5);
    }
    return new Figure(List.of(List.of(panel)));
  }

  private static String label(Scenario.Kind kind) {
    return switch (kind) {
      case DENSE -> "dgp, dense";
      case KRONECKER -> "dgp, Kronecker";
      case DIAGONAL -> "dgp, diagonal";
      case MODEL -> "dgp";
    };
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

  /** Returns the first step of each size, by size. */
  private static List<BenchmarkTime> sorted(List<BenchmarkTime> steps) {
    Map<Integer, BenchmarkTime> bySize = new TreeMap<>();
    steps.forEach(step -> bySize.putIfAbsent(PeerComparison.name(step).coefficients(), step));
    return List.copyOf(bySize.values());
  }

  private static double[] sizes(List<BenchmarkTime> steps) {
    return steps.stream().mapToDouble(step -> PeerComparison.name(step).coefficients()).toArray();
  }

  private static double[] times(List<BenchmarkTime> steps) {
    return steps.stream().mapToDouble(BenchmarkTime::time).toArray();
  }
}
