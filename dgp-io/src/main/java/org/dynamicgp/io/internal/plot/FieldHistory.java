package org.dynamicgp.io.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/** Draws the mean and the sd of a field on one axis as pictures of position against time. */
final class FieldHistory implements Watch.Observer {
  private static final int ROWS = 120;
  private static final int HEIGHT = 180;

  /** Variances cost much more than means, so a column takes them from this many steps at most. */
  private static final int MOST_VARIANCES = 2;

  /** The sensors' marks are thinned to one in each cell of a grid with this many on each side. */
  private static final int MARK_CELLS = 48;

  /** More marks than these would hide the picture. */
  private static final int MOST_MARKS = 800;

  private final TimeColumns columns;
  private final Axis axis;
  private final List<String> components;
  private final Transform transform;
  private final SensorSet pixels;

  /** For each column, the sums over its steps. Averaging damps a cycle too fast to show. */
  private final double[][] means;

  private final double[][] sds;
  private final int[] steps = new int[TimeColumns.COUNT];

  /** On the model's scale. A transformed mean depends on them. */
  private double[] latestSds = {};

  FieldHistory(Model model, FieldView view, TimeColumns columns) {
    this.columns = columns;
    axis = view.area.axis(0);
    components = model.components();
    transform = model.transform();
    List<Sensor> sensors = new ArrayList<>();
    for (int component = 0; component < components.size(); component++) {
      sensors.addAll(view.probes(view.area.centres(ROWS), component));
    }
    pixels = SensorSet.of(sensors);
    means = new double[TimeColumns.COUNT][sensors.size()];
    sds = new double[TimeColumns.COUNT][sensors.size()];
  }

  @Override
  public void observe(double time, Posterior estimate) {
    int column = columns.column(time);
    boolean withSd = steps[column]++ < MOST_VARIANCES;
    if (withSd) {
      latestSds = ShownValues.sds(estimate, pixels);
    }
    ShownValues values = new ShownValues(transform, estimate.means(pixels), latestSds);
    add(values.means(), means[column]);
    if (withSd) {
      add(values.sds(), sds[column]);
    }
  }

  private static void add(double[] terms, double[] sums) {
    Arrays.setAll(sums, i -> sums[i] + terms[i]);
  }

  /** Returns the two pictures of a component, with marks where some frames read it. */
  List<Panel> panels(int component, List<Frame> frames) {
    double[] mean = picture(means, component, Integer.MAX_VALUE);
    double[] sd = picture(sds, component, MOST_VARIANCES);
    List<double[]> marks = marks(component, frames);
    String name = components.get(component);
    return List.of(
        panel(
            "mean of " + name,
            mean,
            ColourScale.spanning("mean", Palette.VIRIDIS, List.of(mean)),
            marks),
        panel("standard deviation of " + name, sd, sdScale(sd), marks));
  }

  /**
   * A vague prior would take all the colours for the first steps, so the scale leaves out the very
   * first, and any peaks that remain.
   */
  private ColourScale sdScale(double[] sd) {
    int prior = 0;
    while (columns.isStart(columns.from())
        && prior < steps.length - 1
        && nearestWithStep(prior) == 0) {
      prior++;
    }
    double[] later = Arrays.stream(sd, prior * ROWS, sd.length).sorted().toArray();
    double usual = later[(int) (0.98 * later.length)];
    double top = later[later.length - 1];
    return ShownValues.sdScale(List.of(sd), usual > later[0] && top > 2 * usual ? usual : top);
  }

  private Panel panel(String title, double[] values, ColourScale scale, List<double[]> marks) {
    Panel panel =
        columns
            .panel(title, axis.name(), HEIGHT)
            .map(columns.axis(), axis, ROWS, values, scale)
            .colourBar(scale)
            .dots(
                "sensors",
                marks.stream().mapToDouble(mark -> mark[0]).toArray(),
                marks.stream().mapToDouble(mark -> mark[1]).toArray());
    return columns.markForecast(panel, axis.lower(), axis.upper());
  }

  /** Returns the averages of sums. A column without a step shows the nearest that has one. */
  private double[] picture(double[][] sums, int component, int mostTerms) {
    double[] values = new double[steps.length * ROWS];
    for (int column = 0; column < steps.length; column++) {
      int source = nearestWithStep(column);
      int terms = Math.max(1, Math.min(steps[source], mostTerms));
      for (int row = 0; row < ROWS; row++) {
        values[column * ROWS + row] = sums[source][component * ROWS + row] / terms;
      }
    }
    return values;
  }

  private int nearestWithStep(int column) {
    for (int distance = 0; distance < steps.length; distance++) {
      for (int other : new int[] {column - distance, column + distance}) {
        if (other >= 0 && other < steps.length && steps[other] > 0) {
          return other;
        }
      }
    }
    return column;
  }

  /** Returns the time and the position of some readings, or none if they are everywhere. */
  private List<double[]> marks(int component, List<Frame> frames) {
    Map<List<Integer>, double[]> cells = new LinkedHashMap<>();
    for (Frame frame : frames) {
      if (!columns.includes(frame.time())) {
        continue;
      }
      int across = columns.column(frame.time()) * MARK_CELLS / TimeColumns.COUNT;
      for (Reading reading : Reading.present(frame.readings())) {
        Sensor sensor = reading.sensor();
        if (sensor.component() == component && !sensor.isIntegral()) {
          double x = sensor.position()[0];
          int up = (int) ((x - axis.lower()) / axis.length() * MARK_CELLS);
          cells.putIfAbsent(List.of(across, up), new double[] {frame.time(), x});
        }
      }
      if (cells.size() > MOST_MARKS) {
        return List.of();
      }
    }
    return List.copyOf(cells.values());
  }
}
