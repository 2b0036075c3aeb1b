package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/**
 * Draws the estimates of a few steps, evenly spread from the first to the last. One axis gives
 * curves with a 95% band, two give maps of mean and sd, and three give those maps at the middle of
 * the third axis.
 */
public final class EstimatePlot implements Estimation.Observer {
  private static final int CURVE_POINTS = 601;
  private static final int PIXELS = 128;
  private static final int MOST_MARKERS = 200;

  private final ModelFile model;
  private final Readings readings;
  private final Box domain;
  private final Set<Integer> wanted;
  private final Map<Integer, Estimate> kept = new TreeMap<>();

  /** Chooses the steps to draw. */
  public EstimatePlot(ModelFile model, Readings readings) {
    this.model = model;
    this.readings = readings;
    domain = model.domain();
    int count = domain.dimension() == 1 ? 6 : 4;
    wanted =
        IntStream.range(0, count)
            .mapToObj(i -> (int) Math.round(i * (readings.steps() - 1.0) / (count - 1)))
            .collect(Collectors.toSet());
  }

  @Override
  public void observe(int step, Estimate estimate) {
    if (wanted.contains(step)) {
      kept.put(step, estimate);
    }
  }

  /** Returns the figure of the steps seen. */
  public Figure figure() {
    List<List<Panel>> rows = new ArrayList<>();
    for (int component = 0; component < model.model().components().size(); component++) {
      rows.addAll(domain.dimension() == 1 ? curves(component) : maps(component));
    }
    return new Figure(rows);
  }

  private List<List<Panel>> curves(int component) {
    Axis axis = domain.axis(0);
    double[] x = axis.grid(CURVE_POINTS);
    Sampler sampler = new Sampler(model, domain.grid(CURVE_POINTS), component);
    List<Panel> panels = new ArrayList<>();
    kept.forEach(
        (step, estimate) -> {
          sampler.sample(estimate);
          panels.add(
              new Panel(time(step), axis.name(), name(component), 300, 190)
                  .estimate(x, sampler.means, sampler.sds)
                  .readings(readings(step, component)));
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
    Sampler sampler = new Sampler(model, Grids.product(axes), component);
    List<double[]> means = new ArrayList<>();
    List<double[]> sds = new ArrayList<>();
    for (Estimate estimate : kept.values()) {
      sampler.sample(estimate);
      means.add(sampler.means.clone());
      sds.add(sampler.sds.clone());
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
    for (int step : kept.keySet()) {
      Panel panel =
          new Panel(time(step) + slice, across.name(), up.name(), width, (int) (width * aspect));
      panel.map(across, up, frames.get(row.size()), scale);
      List<Reading> now = readings(step, component);
      if (domain.dimension() == 2 && now.size() <= MOST_MARKERS) {
        panel.dots("sensors", coordinates(now, 0), coordinates(now, 1));
      }
      row.add(panel);
    }
    row.get(row.size() - 1).colourBar(scale);
    return row;
  }

  private List<Reading> readings(int step, int component) {
    return readings.at(step).stream()
        .filter(reading -> reading.sensor().component() == component)
        .toList();
  }

  private static double[] coordinates(List<Reading> readings, int axis) {
    return readings.stream().mapToDouble(reading -> reading.sensor().position()[axis]).toArray();
  }

  private String time(int step) {
    return "t = " + Text.number(readings.times().time(step));
  }

  private String name(int component) {
    return model.model().components().get(component);
  }
}
