package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.jspecify.annotations.Nullable;

/**
 * Draws the estimates of a few times. One axis gives curves with a 95% band, two give maps of mean
 * and sd, and three give those maps at the middle of the third axis. Below them come the panels
 * that have the time as an axis.
 */
final class EstimatePlot {
  private static final int CURVE_POINTS = 601;
  private static final int PIXELS = 128;
  private static final int MOST_MARKERS = 200;

  private final ModelFile model;
  private final Series series;
  private final TimeFormat format;
  private final TimeGrid grid;
  private final Box domain;
  private final double[] wanted;
  private final double end;
  private final Map<Double, Posterior> kept = new TreeMap<>();

  /** The steps after the last reading, up to the end of the forecast or the last named time. */
  private final int beyond;

  private final @Nullable FieldHistory history;
  private final @Nullable SignalHistory signals;

  /**
   * Chooses the times to draw: some of those that points name, or else steps that are evenly
   * spread. A forecast gets half of the panels.
   */
  EstimatePlot(
      ModelFile model,
      Series series,
      TimeFormat format,
      @Nullable SavedRun resumed,
      int forecast,
      double[] named) {
    this.model = model;
    this.series = series;
    this.format = format;
    domain = model.domain();
    grid = new TimeGrid(series.start(), model.model().dt());
    end = resumed == null ? series.end() : Math.max(series.end(), resumed.time());
    int count = domain.dimension() == 1 ? 6 : 4;
    DoublePredicate ahead =
        t -> resumed == null || (t > resumed.time() && !grid.same(t, resumed.time()));
    double[] times = Arrays.stream(named).filter(ahead).toArray();
    long last = (long) Math.floor(grid.position(end));
    double[] steps = Arrays.stream(series.times(model.model())).filter(ahead).toArray();
    if (times.length > 0) {
      wanted = spread(times.length, count, i -> times[i]).toArray();
    } else {
      int later = Math.min(forecast, steps.length == 0 ? count : count / 2);
      wanted =
          DoubleStream.concat(
                  spread(steps.length, count - later, i -> steps[i]),
                  spread(forecast, later, i -> grid.time(last + 1 + i)))
              .toArray();
    }
    beyond = (int) Math.max(forecast, grid.position(Arrays.stream(times).max().orElse(end)) - last);
    double from = steps.length > 0 ? steps[0] : grid.time(last + 1);
    double to = beyond > 0 ? grid.time(last + beyond) : end;
    TimeColumns columns = new TimeColumns(from, to, end, grid, format);
    history = domain.dimension() == 1 && to > from ? new FieldHistory(model, columns) : null;
    signals = SignalTable.hasSignals(model) ? new SignalHistory(model.model(), columns) : null;
  }

  /** Returns up to count of some values, evenly spread and with the last among them. */
  private static DoubleStream spread(int size, int count, IntToDoubleFunction values) {
    int taken = Math.min(size, count);
    return IntStream.range(0, taken)
        .map(i -> taken == 1 ? size - 1 : (int) Math.round(i * (size - 1.0) / (taken - 1)))
        .mapToDouble(values);
  }

  List<Watch> watches() {
    return Stream.concat(
            Stream.of(Watch.at(wanted, kept::put)),
            Stream.<Watch.Observer>concat(Stream.ofNullable(history), Stream.ofNullable(signals))
                .map(observer -> Watch.steps(beyond, observer)))
        .toList();
  }

  /** Returns the figure of the steps seen. */
  Figure figure() {
    if (kept.isEmpty()) {
      throw new InputException("there is no new step to plot; give later readings, or --forecast");
    }
    List<List<Panel>> rows = new ArrayList<>();
    for (int component = 0; component < model.model().components().size(); component++) {
      rows.addAll(domain.dimension() == 1 ? curves(component) : maps(component));
      if (history != null) {
        history.panels(component, series.frames()).forEach(panel -> rows.add(List.of(panel)));
      }
    }
    if (signals != null) {
      signals.panels().forEach(panel -> rows.add(List.of(panel)));
    }
    return new Figure(rows);
  }

  private List<List<Panel>> curves(int component) {
    Axis axis = domain.axis(0);
    double[] x = axis.grid(CURVE_POINTS);
    PosteriorEvaluator evaluator =
        new PosteriorEvaluator(model, domain.grid(CURVE_POINTS), component);
    List<Panel> panels = new ArrayList<>();
    kept.forEach(
        (time, estimate) -> {
          evaluator.evaluate(estimate);
          panels.add(
              new Panel(title(time), axis.name(), name(component), 300, 190)
                  .estimate(x, evaluator.means, evaluator.sds)
                  .readings(readings(time, component)));
        });
    Panel.shareVerticalRange(panels);
    int columns = panels.size() == 4 ? 2 : 3;
    return IntStream.iterate(0, i -> i < panels.size(), i -> i + columns)
        .mapToObj(i -> panels.subList(i, Math.min(i + columns, panels.size())))
        .toList();
  }

  private List<List<Panel>> maps(int component) {
    List<double[]> axes = new ArrayList<>();
    for (Axis axis : domain.axes()) {
      axes.add(axis.centres(axes.size() < 2 ? PIXELS : 1));
    }
    PosteriorEvaluator evaluator = new PosteriorEvaluator(model, Grids.product(axes), component);
    List<double[]> means = new ArrayList<>();
    List<double[]> sds = new ArrayList<>();
    for (Posterior estimate : kept.values()) {
      evaluator.evaluate(estimate);
      means.add(evaluator.means.clone());
      sds.add(evaluator.sds.clone());
    }
    return List.of(
        mapRow(component, means, ColourScale.spanning("mean", Palette.VIRIDIS, means)),
        mapRow(component, sds, ColourScale.spanning("standard deviation", Palette.MAGMA, sds)));
  }

  private List<Panel> mapRow(int component, List<double[]> frames, ColourScale scale) {
    Axis across = domain.axis(0);
    Axis up = domain.axis(1);
    // True proportions, unless the axes differ so much that they must have different units.
    double aspect = Math.max(0.4, Math.min(2, up.length() / across.length()));
    int width = (int) (230 / Math.sqrt(aspect));
    String slice =
        domain.dimension() == 3
            ? ", " + domain.axis(2).name() + " = " + Text.number(domain.axis(2).at(0.5), 6)
            : "";
    List<Panel> row = new ArrayList<>();
    for (double time : kept.keySet()) {
      Panel panel =
          new Panel(title(time) + slice, across.name(), up.name(), width, (int) (width * aspect));
      panel.map(across, up, frames.get(row.size()), scale);
      List<Reading> now = readings(time, component);
      if (domain.dimension() == 2 && now.size() <= MOST_MARKERS) {
        panel.dots("sensors", coordinates(now, 0), coordinates(now, 1));
      }
      row.add(panel);
    }
    row.get(row.size() - 1).colourBar(scale);
    return row;
  }

  private List<Reading> readings(double time, int component) {
    return series.frames().stream()
        .filter(frame -> grid.same(frame.time(), time))
        .flatMap(frame -> frame.readings().stream())
        .filter(reading -> reading.sensor().component() == component)
        // A total is not in the unit of the field.
        .filter(reading -> !reading.sensor().isIntegral())
        .toList();
  }

  private static double[] coordinates(List<Reading> readings, int axis) {
    return readings.stream().mapToDouble(reading -> reading.sensor().position()[axis]).toArray();
  }

  private String title(double time) {
    return "t = " + format.format(time) + (time > end && !grid.same(time, end) ? ", forecast" : "");
  }

  private String name(int component) {
    return model.model().components().get(component);
  }
}
