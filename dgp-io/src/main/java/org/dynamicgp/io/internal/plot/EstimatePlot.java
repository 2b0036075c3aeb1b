package org.dynamicgp.io.internal.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.io.internal.MapShape;
import org.dynamicgp.io.internal.ReportedQuantity;
import org.dynamicgp.io.internal.model.ModelContext;
import org.jspecify.annotations.Nullable;

/**
 * Draws the estimates of a few times. One axis gives curves with a 95% band, two give maps of mean
 * and sd, and three give those maps at the middle of the third axis. Below them come the panels
 * that have the time as an axis.
 */
final class EstimatePlot implements Picture {
  private static final int CURVE_POINTS = 601;

  /** A map has as many pixels along a side as the basis has functions, within these limits. */
  private static final int FEWEST_PIXELS = 128;

  private static final int MOST_PIXELS = 512;

  /** An estimate on more functions is too large to keep, so its map is made at once. */
  private static final int LARGEST_KEPT = 4096;

  private static final int MAP_SIDE = 230;
  private static final Color SILENT = new Color(0x999999);

  /** More sensors than these are marked only if they have names, and then by smaller dots. */
  private static final int MOST_MARKERS = 200;

  /** About the share of a cropped map that lies among the stations. */
  private static final double INSIDE = 0.85;

  private final Model model;
  private final Series series;
  private final PlotTimes times;
  private final TimeColumns columns;
  private final FieldView view;
  private final Box area;
  private final ReportedQuantity quantity;
  private final Basis basis;
  private final List<Double> shown = new ArrayList<>();

  /** The estimates that are still to be evaluated, which share that work. */
  private final List<Posterior> kept = new ArrayList<>();

  /** For each component, the values at the times that are shown. */
  private final List<List<ShownValues>> evaluated;

  private final @Nullable FieldHistory history;
  private final @Nullable SignalHistory signals;

  EstimatePlot(ModelContext context, Series series, PlotTimes times, PlotOptions options) {
    this.series = series;
    quantity = options.quantity;
    this.times = times;
    model = context.model();
    basis = context.basis();
    evaluated =
        Stream.<List<ShownValues>>generate(ArrayList::new)
            .limit(model.components().size())
            .toList();
    columns = times.columns;
    view = new FieldView(context, series, options);
    area = view.area;
    history =
        area.dimension() == 1 && columns.to() > columns.from()
            ? new FieldHistory(model, view, columns)
            : null;
    signals =
        model.signals().isEmpty() && model.offsets().isEmpty()
            ? null
            : new SignalHistory(model, columns);
  }

  @Override
  public List<Watch> watches() {
    List<Watch> watches = new ArrayList<>();
    watches.add(Watch.at(times.choose(area.dimension() == 1 ? 6 : 4), this::keep));
    FieldHistory field = history;
    if (field != null) {
      watches.add(
          Watch.steps(
              times.beyond, (time, estimate) -> field.observe(time, quantity.of(estimate))));
    }
    if (signals != null) {
      watches.add(Watch.steps(times.beyond, signals));
    }
    return watches;
  }

  private void keep(double time, Posterior estimate) {
    shown.add(time);
    kept.add(quantity.of(estimate));
    if (basis.size() > LARGEST_KEPT) {
      evaluateKept();
    }
  }

  private void evaluateKept() {
    List<double[]> points = area.dimension() == 1 ? area.grid(CURVE_POINTS) : pixels();
    for (int component = 0; component < evaluated.size(); component++) {
      evaluated
          .get(component)
          .addAll(ShownValues.at(view.probes(points, component), kept, model.transform(), basis));
    }
    kept.clear();
  }

  private List<double[]> pixels() {
    int functions = Math.max(basis.factors().get(0).size(), basis.factors().get(1).size());
    int side = Math.max(FEWEST_PIXELS, Math.min(MOST_PIXELS, functions));
    return Grids.product(
        IntStream.range(0, area.dimension())
            .mapToObj(k -> area.axis(k).centres(k < 2 ? side : 1))
            .toList());
  }

  @Override
  public Figure figure() {
    if (shown.isEmpty()) {
      throw PlotTimes.nothingNew();
    }
    evaluateKept();
    List<List<Panel>> rows = new ArrayList<>();
    for (int component = 0; component < model.components().size(); component++) {
      rows.addAll(area.dimension() == 1 ? curves(component) : maps(component));
      if (history != null) {
        history.panels(component, series.frames()).forEach(panel -> rows.add(List.of(panel)));
      }
    }
    if (signals != null) {
      rows.addAll(signals.rows(area.dimension() == 1 ? 3 : 4));
    }
    return new Figure(view.title(), rows);
  }

  private List<List<Panel>> curves(int component) {
    Axis axis = area.axis(0);
    List<ShownValues> values = evaluated.get(component);
    List<Panel> panels = new ArrayList<>();
    for (double time : shown) {
      Panel panel =
          new Panel(title(time), axis.name(), model.components().get(component), 300, 190);
      values.get(panels.size()).draw(panel, axis.grid(CURVE_POINTS));
      panels.add(panel.readings(readings(time, component)));
    }
    Panel.shareVerticalRange(panels);
    return inRows(panels, panels.size() == 4 ? 2 : 3);
  }

  static List<List<Panel>> inRows(List<Panel> panels, int perRow) {
    return IntStream.iterate(0, i -> i < panels.size(), i -> i + perRow)
        .mapToObj(i -> panels.subList(i, Math.min(i + perRow, panels.size())))
        .toList();
  }

  private List<List<Panel>> maps(int component) {
    List<ShownValues> values = evaluated.get(component);
    List<double[]> means = values.stream().map(ShownValues::means).toList();
    List<double[]> sds = values.stream().map(ShownValues::sds).toList();
    // The first step still shows the prior, whose sd would take all the colours.
    boolean prior = columns.isStart(shown.get(0)) && sds.size() > 1;
    double top = sds.stream().skip(prior ? 1 : 0).mapToDouble(this::highest).max().orElseThrow();
    return List.of(
        mapRow(component, means, ColourScale.spanning("mean", Palette.VIRIDIS, means)),
        mapRow(component, sds, ShownValues.sdScale(sds, top)));
  }

  /** Returns the highest sd of a map, less those that rise outside a network of stations. */
  private double highest(double[] sds) {
    double[] sorted = Arrays.stream(sds).sorted().toArray();
    return sorted[(int) ((view.cropped ? INSIDE : 1) * (sorted.length - 1))];
  }

  private List<Panel> mapRow(int component, List<double[]> frames, ColourScale scale) {
    Axis across = area.axis(0);
    Axis up = area.axis(1);
    double aspect = MapShape.aspect(model.geometry(), area);
    double width = Math.min(MAP_SIDE / Math.sqrt(aspect), 2 * MAP_SIDE / Math.max(1, aspect));
    String slice =
        area.dimension() == 3
            ? ", " + area.axis(2).name() + " = " + Text.number(area.axis(2).at(0.5), 6)
            : "";
    List<Panel> row = new ArrayList<>();
    for (double time : shown) {
      Panel panel =
          new Panel(
              title(time) + slice,
              across.name(),
              up.name(),
              (int) Math.max(MAP_SIDE / 10.0, width),
              (int) Math.max(MAP_SIDE / 10.0, width * aspect));
      panel.map(across, up, frames.get(row.size()), scale);
      if (area.dimension() == 2) {
        markSensors(panel, readings(time, component).stream().map(Reading::sensor).toList());
      }
      row.add(view.isGeographic() ? panel.inDegrees() : panel);
    }
    row.get(row.size() - 1).colourBar(scale);
    return row;
  }

  private void markSensors(Panel panel, List<Sensor> reading) {
    Set<List<Double>> places = reading.stream().map(FieldView::place).collect(Collectors.toSet());
    List<Sensor> fixed = view.fixedSensors();
    List<Sensor> silent =
        fixed.stream().filter(sensor -> !places.contains(FieldView.place(sensor))).toList();
    boolean few = places.size() + silent.size() <= MOST_MARKERS;
    boolean named = !fixed.isEmpty() && !fixed.get(0).name().isEmpty();
    double size = few || !named ? 5 : 3;
    if (few || named) {
      panel.dots("sensors without a reading", along(silent, 0), along(silent, 1), SILENT, size);
    }
    if (places.size() <= MOST_MARKERS || named) {
      panel.dots("sensors", along(reading, 0), along(reading, 1), Color.WHITE, size);
    }
  }

  private List<Reading> readings(double time, int component) {
    return series.frames().stream()
        .filter(frame -> columns.grid().same(frame.time(), time))
        .flatMap(frame -> frame.readings().stream())
        .filter(reading -> reading.sensor().component() == component)
        // A total is not in the unit of the field.
        .filter(reading -> !reading.sensor().isIntegral())
        .toList();
  }

  private static double[] along(List<Sensor> sensors, int axis) {
    return sensors.stream().mapToDouble(sensor -> sensor.position()[axis]).toArray();
  }

  private String title(double time) {
    return "t = " + columns.format().write(time) + (columns.isForecast(time) ? ", forecast" : "");
  }
}
