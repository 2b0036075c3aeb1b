package org.dynamicgp.experiments.report;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.dynamicgp.analysis.score.Prediction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.io.TimeFormat;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/**
 * Draws the standardised innovations, (reading − predicted mean) / predicted sd, against time and
 * as a histogram. Under a right model they are standard normal. Its memory does not grow with them.
 *
 * <p>Users need it only to draw the plot of {@code dgp evaluate} from Java, by passing it to {@code
 * Evaluation.Builder.onTransformedPrediction}.
 */
public final class InnovationPlot implements Consumer<Prediction> {
  private static final String LABEL = "standardised innovation";
  private static final int MOST_DOTS = 1500;

  /** The histogram spans this many standard deviations each way; its end bins take all beyond. */
  private static final double REACH = 5;

  private static final int BINS = 40;

  private final TimeGrid grid;
  private final TimeFormat format;
  private final double[] times = new double[MOST_DOTS];
  private final double[] scores = new double[MOST_DOTS];
  private final long[] counts = new long[BINS];
  private final Random random = new Random(1);
  private long count;
  private double sum;
  private double squares;

  /** Prepares for readings on this grid, whose times have this form. */
  public InnovationPlot(TimeGrid grid, TimeFormat format) {
    this.grid = grid;
    this.format = format;
  }

  @Override
  public void accept(Prediction prediction) {
    double score = prediction.error() / prediction.sd();
    if (!Double.isFinite(score * score)) {
      return;
    }
    // Reservoir sampling gives each innovation the same chance of being a dot.
    long slot = count < MOST_DOTS ? count : random.nextLong(count + 1);
    if (slot < MOST_DOTS) {
      times[(int) slot] =
          format.isTimestamp() ? grid.position(prediction.time()) : prediction.time();
      scores[(int) slot] = score;
    }
    counts[(int) Math.max(0, Math.min(BINS - 1, (score + REACH) / (2 * REACH) * BINS))]++;
    count++;
    sum += score;
    squares += score * score;
  }

  /** Returns the figure of the predictions seen. */
  public Figure figure() {
    if (count == 0) {
      throw new InputException("there are no innovations to plot: no scored reading is uncertain");
    }
    return new Figure(List.of(List.of(overTime(), histogram())));
  }

  private Panel overTime() {
    double[] t = Arrays.copyOf(times, (int) Math.min(count, MOST_DOTS));
    DoubleSummaryStatistics span = Arrays.stream(t).summaryStatistics();
    double half = format.isTimestamp() ? 0.5 : grid.dt() / 2;
    double[] ends = {span.getMin() - half, span.getMax() + half};
    String title =
        count > MOST_DOTS
            ? MOST_DOTS + " of " + count + " readings, chosen at random"
            : count + " readings";
    return new Panel(
            title,
            format.isTimestamp() ? "steps after " + format.format(grid.start()) : "t",
            LABEL,
            480,
            240)
        .band(
            "where 95% should lie",
            ends, new double[] {-Z95, -Z95}, new double[] {Z95, Z95}, Palette.series(0))
        .dots("", t, Arrays.copyOf(scores, t.length));
  }

  private Panel histogram() {
    // Few readings make wider bins.
    int merged = count < 400 ? 2 : 1;
    int bins = BINS / merged;
    double width = 2 * REACH / bins;
    double[] x = new double[2 * bins];
    double[] density = new double[2 * bins];
    Arrays.setAll(x, i -> -REACH + width * Math.ceil(i / 2.0));
    Arrays.setAll(
        density,
        i ->
            (double) Arrays.stream(counts, i / 2 * merged, (i / 2 + 1) * merged).sum()
                / count
                / width);
    double[] z = new Axis(LABEL, -REACH, REACH).grid(201);
    String title =
        "mean "
            + Text.number(sum / count, 2)
            + ", root mean square "
            + Text.number(Math.sqrt(squares / count), 3);
    return new Panel(title, LABEL, "density", 280, 240)
        .band("histogram", x, new double[x.length], density, Palette.series(1))
        .line("", x, density, Palette.series(1))
        .line(
            "standard normal",
            z,
            Arrays.stream(z).map(v -> Math.exp(-v * v / 2) / Math.sqrt(2 * Math.PI)).toArray(),
            Palette.INK);
  }
}
