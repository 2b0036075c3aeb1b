package org.dynamicgp.experiments.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.analysis.place.Layout;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/**
 * The panels that show a layout of sensors beside even spacing.
 *
 * <p>Users do not need it, because {@link PlacementReport#figure} puts these panels together.
 */
public final class PlacementPanels {
  private static final int HEIGHT = 260;
  private static final int CURVE_POINTS = 401;
  private static final int PIXELS = 80;
  private static final List<String> LABELS = List.of("placed", "evenly spaced");

  private final Layout layout;
  private final Box domain;
  private final int component;
  private final String quantity;
  private final List<List<Sensor>> layouts;

  private PlacementPanels(Layout layout, Box domain, List<String> components) {
    this.layout = layout;
    this.domain = domain;
    component = layout.targets().get(0);
    quantity = "sd of the " + (components.size() == 1 ? "estimate" : components.get(component));
    layouts = List.of(layout.sensors(), layout.evenlySpaced());
  }

  /**
   * Draws the sd of the first component that counts, with the sensors: as curves on one axis, and
   * otherwise as maps, at the middle of any third axis.
   */
  public static List<Panel> sds(Layout layout, Box domain, List<String> components) {
    PlacementPanels panels = new PlacementPanels(layout, domain, components);
    return domain.dimension() == 1 ? List.of(panels.curves()) : panels.maps();
  }

  /** Starts a panel of the error against the number of sensors. */
  public static Panel errorPanel(Layout layout) {
    String count = layout.installed().isEmpty() ? "number of sensors" : "number of new sensors";
    return new Panel(
            "Error " + PlacementReport.period(layout),
            count,
            "expected squared L₂ error",
            330,
            HEIGHT)
        .counting();
  }

  /** Draws the finite errors of placed and of even sensors. */
  public static Panel errors(Panel panel, List<Layout.Comparison> rows) {
    List<ToDoubleFunction<Layout.Comparison>> columns =
        List.of(Layout.Comparison::placed, Layout.Comparison::even);
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    for (int k = columns.size() - 1; k >= 0; k--) {
      ToDoubleFunction<Layout.Comparison> column = columns.get(k);
      List<Layout.Comparison> finite =
          rows.stream().filter(row -> Double.isFinite(column.applyAsDouble(row))).toList();
      double[] counts = finite.stream().mapToDouble(Layout.Comparison::count).toArray();
      double[] errors = finite.stream().mapToDouble(column).toArray();
      Arrays.stream(errors).forEach(range);
      panel
          .line("", counts, errors, Palette.series(k))
          .marks(LABELS.get(k), counts, errors, Palette.series(k));
    }
    return range.getMin() > 0 && range.getMax() > 5 * range.getMin() ? panel.logarithmic() : panel;
  }

  private Panel curves() {
    Axis axis = domain.axis(0);
    Panel panel =
        new Panel(title("Uncertainty"), axis.name(), quantity, 420, HEIGHT).spanning(axis);
    for (int k = 0; k < layouts.size(); k++) {
      List<Sensor> sensors = layouts.get(k);
      Color colour = Palette.series(k);
      sds(sensors, domain.grid(CURVE_POINTS))
          .ifPresent(sds -> panel.line("", axis.grid(CURVE_POINTS), sds, colour));
      markCurve(panel, LABELS.get(k), sensors, sensors, colour);
    }
    markCurve(panel, "installed", layout.installed(), layout.sensors(), Palette.INK);
    return panel;
  }

  private void markCurve(
      Panel panel, String label, List<Sensor> marked, List<Sensor> curve, Color colour) {
    sds(curve, marked.stream().map(Sensor::position).toList())
        .ifPresent(sds -> panel.marks(label, coordinates(marked, 0), sds, colour));
  }

  private List<Panel> maps() {
    List<double[]> axes = new ArrayList<>();
    domain.axes().forEach(axis -> axes.add(axis.centres(axes.size() < 2 ? PIXELS : 1)));
    // Even spacing, which comes last, may have no steady state to show.
    List<double[]> maps =
        layouts.stream().flatMap(sensors -> sds(sensors, Grids.product(axes)).stream()).toList();
    ColourScale scale = ColourScale.spanning(quantity, Palette.MAGMA, maps);
    Axis across = domain.axis(0);
    Axis up = domain.axis(1);
    int width = (int) (HEIGHT * Math.max(0.7, Math.min(1.8, across.length() / up.length())));
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < maps.size(); k++) {
      Panel panel =
          new Panel(
              title(k == 0 ? "Placed" : "Evenly spaced"), across.name(), up.name(), width, HEIGHT);
      panel.map(across, up, maps.get(k), scale);
      List<Sensor> installed = layout.installed();
      panel.marks(
          LABELS.get(k),
          coordinates(layouts.get(k), 0),
          coordinates(layouts.get(k), 1),
          Palette.series(k));
      panel.marks("installed", coordinates(installed, 0), coordinates(installed, 1), Palette.INK);
      panels.add(panel);
    }
    panels.get(panels.size() - 1).colourBar(scale);
    return panels;
  }

  private String title(String subject) {
    if (domain.dimension() == 3) {
      return subject
          + ", "
          + domain.axis(2).name()
          + " = "
          + Text.number(domain.axis(2).at(0.5), 6);
    }
    int count = layout.sensors().size();
    return subject
        + ": "
        + count
        + (layout.installed().isEmpty() ? "" : " new")
        + (count == 1 ? " sensor" : " sensors");
  }

  private Optional<double[]> sds(List<Sensor> sensors, List<double[]> points) {
    return layout.sds(sensors, points.stream().map(x -> Sensor.of(component, x)).toList());
  }

  static double[] coordinates(List<Sensor> sensors, int axis) {
    return sensors.stream().mapToDouble(sensor -> sensor.position()[axis]).toArray();
  }
}
