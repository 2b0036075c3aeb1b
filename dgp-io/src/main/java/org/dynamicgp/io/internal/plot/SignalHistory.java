package org.dynamicgp.io.internal.plot;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.SignalEstimate;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.io.internal.plot.ThinnedCurve.Sample;

/** Draws each unknown signal against time, and all offsets in one panel, with 95% intervals. */
final class SignalHistory implements Watch.Observer {
  private static final int HEIGHT = 150;

  /** More signals than these get small panels, so that they do not crowd out the field. */
  private static final int FEW_SIGNALS = 2;

  private static final int SMALL_WIDTH = 205;
  private static final int SMALL_HEIGHT = 80;

  /** More offsets than these leave no room for each one's name. */
  private static final int FEW_OFFSETS = 24;

  private final TimeColumns columns;
  private final List<String> names;

  /** Such as "log scale", or nothing if the model has no transform. */
  private final String scale;

  private final List<ThinnedCurve> curves = new ArrayList<>();

  private List<SignalEstimate> offsets = List.of();
  private double offsetTime;

  SignalHistory(Model model, TimeColumns columns) {
    this.columns = columns;
    scale = model.transform().isNone() ? "" : model.transform().type() + " scale";
    names = List.copyOf(model.signals().keySet());
    names.forEach(name -> curves.add(new ThinnedCurve(columns)));
  }

  @Override
  public void observe(double time, Posterior estimate) {
    List<SignalEstimate> all = estimate.signals();
    int count = Math.min(names.size(), all.size());
    for (int k = 0; k < count; k++) {
      curves.get(k).add(time, all.get(k).mean(), all.get(k).sd());
    }
    if (offsets.isEmpty() || !columns.isForecast(time)) {
      offsets = all.subList(count, all.size());
      offsetTime = time;
    }
  }

  /** Returns the rows of panels, given how many small ones fit into a row. */
  List<List<Panel>> rows(int perRow) {
    boolean small = names.size() > FEW_SIGNALS;
    List<Panel> panels =
        IntStream.range(0, names.size())
            .filter(k -> !curves.get(k).isEmpty())
            .mapToObj(k -> draw(curves.get(k).samples(), panel(names.get(k), small)))
            .toList();
    List<List<Panel>> rows = new ArrayList<>(EstimatePlot.inRows(panels, small ? perRow : 1));
    if (!offsets.isEmpty()) {
      rows.add(List.of(offsets()));
    }
    return rows;
  }

  private Panel panel(String name, boolean small) {
    return small
        ? columns.panel("signal " + name, scale, SMALL_WIDTH, SMALL_HEIGHT)
        : columns.panel("unknown signal " + name + onScale(), name, HEIGHT);
  }

  private String onScale() {
    return scale.isEmpty() ? "" : ", on the " + scale;
  }

  private Panel draw(List<Sample> samples, Panel panel) {
    if (samples.size() == 1) {
      return intervals(panel, samples);
    }
    panel.estimate(
        samples.stream().mapToDouble(Sample::time).toArray(),
        samples.stream().mapToDouble(Sample::mean).toArray(),
        samples.stream().mapToDouble(Sample::sd).toArray());
    return columns.markForecast(
        panel,
        samples.stream().mapToDouble(each -> each.mean() - Z95 * each.sd()).min().orElse(0),
        samples.stream().mapToDouble(each -> each.mean() + Z95 * each.sd()).max().orElse(0));
  }

  private Panel offsets() {
    boolean many = offsets.size() > FEW_OFFSETS;
    List<SignalEstimate> ordered = new ArrayList<>(offsets);
    if (many) {
      ordered.sort(Comparator.comparingDouble(SignalEstimate::mean));
    }
    Map<Double, String> labels = new HashMap<>();
    List<Sample> samples = new ArrayList<>();
    for (SignalEstimate offset : ordered) {
      double place = samples.size();
      if (!many || place == 0 || place == ordered.size() - 1) {
        labels.put(place, sensor(offset));
      }
      samples.add(new Sample(place, offset.mean(), offset.sd()));
    }
    double[] ends = {-0.5, offsets.size() - 0.5};
    String across = many ? offsets.size() + " sensors, in order of their offsets" : "sensor";
    String title =
        "offsets at t = " + columns.format().write(offsetTime) + onScale() + ", with 95% intervals";
    Panel panel =
        new Panel(title, across, "offset", TimeColumns.COUNT, 2 * HEIGHT / 3)
            .spanning(new Axis("sensor", ends[0], ends[1]))
            .ticks(labels)
            .dashes("", ends, new double[2], Palette.INK);
    return intervals(panel, samples);
  }

  /** Returns the name of an offset's sensor, or its position without the digits nobody reads. */
  private static String sensor(SignalEstimate offset) {
    return offset.name().replaceFirst("^offset ", "").replaceAll("(\\.0*+\\d{3})\\d{4,}", "$1…");
  }

  /** Draws each mean as a dot on an upright line that spans its 95% interval. */
  private static Panel intervals(Panel panel, List<Sample> samples) {
    for (Sample each : samples) {
      panel.line(
          "",
          new double[] {each.time(), each.time()},
          new double[] {each.mean() - Z95 * each.sd(), each.mean() + Z95 * each.sd()},
          Palette.series(0));
    }
    double[] x = samples.stream().mapToDouble(Sample::time).toArray();
    double[] y = samples.stream().mapToDouble(Sample::mean).toArray();
    return samples.size() > FEW_OFFSETS
        ? panel.dots("", x, y, Palette.series(0), 3)
        : panel.marks("", x, y, Palette.series(0));
  }
}
