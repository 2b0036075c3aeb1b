package org.dynamicgp.experiments.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.budget.Split;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/**
 * Panels that show the terms of error budgets on a logarithmic axis.
 *
 * <p>Users do not need it, because {@link BudgetReport#figure} draws the whole figure of an error
 * budget.
 */
public final class BudgetPanels {
  /** The label of an axis of basis sizes. */
  public static final String SIZE = "number of basis functions M";

  private static final String ERROR = "expected squared L₂ error";
  private static final Color GREY = new Color(0x707070);

  /** Terms below this share of the total would only stretch the axis. */
  private static final double VISIBLE = 1e-6;

  private BudgetPanels() {}

  /** Draws the terms against the size of the basis, with a dot at each size if asked. */
  public static Panel againstSize(String title, double[] sizes, List<Split> splits, boolean dots) {
    return terms(new Panel(title, SIZE, ERROR, 720, 380).logarithmicAcross(), sizes, splits, dots);
  }

  static Panel againstStep(String title, List<Split> splits) {
    double[] steps = IntStream.range(0, splits.size()).asDoubleStream().toArray();
    return terms(
        new Panel(title, "step", ERROR, 640, 320).counting(), steps, splits, steps.length == 1);
  }

  private static Panel terms(Panel panel, double[] x, List<Split> splits, boolean dots) {
    Map<String, Function<Split, OptionalDouble>> terms = new LinkedHashMap<>();
    terms.put("noise-limited", Split::noiseLimited);
    terms.put("|truncation gap|", Split::truncationGap);
    terms.put("out of subspace", Split::outOfSubspace);
    terms.put("total", Split::total);
    int series = 0;
    for (Map.Entry<String, Function<Split, OptionalDouble>> term : terms.entrySet()) {
      Curve curve = Curve.of(x, i -> visible(term.getValue().apply(splits.get(i)), splits.get(i)));
      curve.draw(panel, term.getKey(), series < 3 ? Palette.series(series++) : Palette.INK, dots);
    }
    Curve exact = Curve.of(x, i -> splits.get(i).exactTotal().orElse(0));
    (exact.x.length == 1 && x[0] > 0 ? exact.widened() : exact).dash(panel, "exact DGP", GREY);
    return panel.logarithmic();
  }

  private static double visible(OptionalDouble term, Split split) {
    double size = Math.abs(term.orElse(0));
    return size >= VISIBLE * split.total().orElse(split.noiseLimited().orElse(0)) ? size : 0;
  }

  /** Draws how far the total is above the exact DGP's, if that is known for any size. */
  static Optional<Panel> excess(double[] sizes, List<Split> splits, OptionalDouble tolerance) {
    Curve curve =
        Curve.of(
            sizes,
            i ->
                100
                    * BudgetTable.excess(splits.get(i)).stream()
                        .filter(excess -> excess >= VISIBLE)
                        .sum());
    if (curve.x.length < 2) {
      return Optional.empty();
    }
    Panel panel =
        new Panel("Cost of the basis", SIZE, "total above the exact DGP's, in %", 340, 380);
    curve.draw(panel, "", Palette.INK, true);
    tolerance.ifPresent(
        fraction ->
            Curve.of(sizes, i -> 100 * fraction).dash(panel, "tolerance", Palette.series(3)));
    return Optional.of(panel.logarithmicAcross().logarithmic());
  }

  /** The points of a curve that a logarithmic axis can show. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Curve(double[] x, double[] y) {
    static Curve of(double[] x, IntToDoubleFunction y) {
      int[] kept = IntStream.range(0, x.length).filter(i -> y.applyAsDouble(i) > 0).toArray();
      return new Curve(
          Arrays.stream(kept).mapToDouble(i -> x[i]).toArray(),
          Arrays.stream(kept).mapToDouble(y).toArray());
    }

    Curve widened() {
      return new Curve(new double[] {x[0] / 2, 2 * x[0]}, new double[] {y[0], y[0]});
    }

    void draw(Panel panel, String label, Color colour, boolean dots) {
      panel.line(label, x, y, colour);
      if (dots) {
        panel.marks("", x, y, colour);
      }
    }

    void dash(Panel panel, String label, Color colour) {
      panel.dashes(label, x, y, colour);
    }
  }
}
