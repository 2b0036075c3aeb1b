package org.dynamicgp.experiments.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.score.DetailedEvaluation;
import org.dynamicgp.analysis.score.DetailedScore;
import org.dynamicgp.analysis.score.SensorScore;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.io.internal.MapShape;

/**
 * Draws each sensor's RMSE and bias where the sensor is, and names the worst. On one axis they are
 * plotted against the position. Three axes get a view from above and one from the side.
 *
 * <p>Users need it only to draw the map of {@code dgp evaluate} from Java.
 */
public final class SensorErrorMap {
  private static final int NAMED = 4;
  private static final int LONGEST_NAME = 18;
  private static final int SHADES = 48;
  private static final int LONG_SIDE = 380;
  private static final int SHORT_SIDE = 130;

  /** A panel adds this share of what is drawn above and below it. */
  private static final double PANEL_MARGIN = 0.04;

  /** The radius of the ring around a named sensor, in points. */
  private static final double RING = 8.5;

  private static final String BIAS = "bias: reading − prediction";
  private static final Color INVISIBLE = new Color(0, true);
  private static final int[] RING_COLOURS = {1, 3, 4, 5};

  private final Box domain;
  private final Geometry geometry;
  private final String subject;
  private final List<SensorScore> sensors;
  private final List<SensorScore> worst;

  private SensorErrorMap(Model model, Box domain, String source, DetailedScore score) {
    this.domain = domain;
    geometry = model.geometry();
    List<SensorScore> finite =
        score.worst(Integer.MAX_VALUE).stream()
            .filter(each -> each.score().rmse().isPresent())
            .toList();
    int component =
        finite.stream()
            .mapToInt(each -> each.sensor().component())
            .min()
            .orElseThrow(
                () ->
                    new InputException(
                        score.bySensor().isEmpty()
                            ? "there is no error by sensor to map: no reading was scored, or the"
                                + " sensors move and have too many positions"
                            : "the errors are too large to map; if the first steps cause that,"
                                + " leave them out with --from"));
    sensors = finite.stream().filter(each -> each.sensor().component() == component).toList();
    worst =
        sensors.subList(
            0, Math.min(domain.dimension() == 3 ? NAMED - 1 : NAMED, (sensors.size() + 1) / 2));
    List<String> components = model.components();
    subject = (components.size() > 1 ? " of " + components.get(component) : "") + ", " + source;
  }

  /**
   * Draws the errors of the cross-validation if there is one, or else of the held-out readings, or
   * else one step ahead. Of several components, it shows the first that was read.
   */
  public static Figure of(Model model, DetailedEvaluation evaluation) {
    if (!(model.domain() instanceof Box domain)) {
      throw new InputException("a map needs a domain with axes");
    }
    return evaluation
        .crossValidation()
        .map(score -> new SensorErrorMap(model, domain, "cross-validated", score))
        .or(() -> evaluation.holdout().map(s -> new SensorErrorMap(model, domain, "held out", s)))
        .orElseGet(() -> new SensorErrorMap(model, domain, "one step ahead", evaluation.oneStep()))
        .figure();
  }

  private Figure figure() {
    if (domain.dimension() == 1) {
      return new Figure(
          List.of(
              List.of(
                  profile("RMSE", "RMSE", SensorErrorMap::rmse),
                  profile("Bias", BIAS, SensorScore::bias))));
    }
    ColourScale errors =
        ColourScale.spanning(
            "RMSE", Palette.VIRIDIS, List.of(values(sensors, SensorErrorMap::rmse)));
    double most = Arrays.stream(values(sensors, SensorScore::bias)).map(Math::abs).max().orElse(0);
    ColourScale biases =
        ColourScale.spanning(BIAS, Palette.VIRIDIS, List.of(new double[] {-most, most}));
    return new Figure(
        IntStream.range(1, domain.dimension())
            .mapToObj(
                up ->
                    List.of(
                        map("RMSE", up, SensorErrorMap::rmse, errors),
                        map("Bias", up, SensorScore::bias, biases)))
            .toList());
  }

  private Panel profile(String title, String label, ToDoubleFunction<SensorScore> value) {
    Axis axis = domain.axis(0);
    double[] ends = {axis.at(-0.015), axis.at(1.015)};
    Panel panel =
        new Panel(title + subject, axis.name(), label, LONG_SIDE, 240)
            .dashes("", ends, new double[2], Palette.INK)
            .marks("", coordinates(sensors, 0), values(sensors, value), Palette.series(0));
    for (int k = 0; k < worst.size(); k++) {
      List<SensorScore> one = List.of(worst.get(k));
      panel.marks(name(k), coordinates(one, 0), values(one, value), ringColour(k));
    }
    return panel;
  }

  private Panel map(String title, int up, ToDoubleFunction<SensorScore> value, ColourScale scale) {
    Axis across = extent(0);
    Axis along = extent(up);
    double aspect = MapShape.aspect(geometry, new Box(List.of(across, extent(1))));
    // The size of the sensors' box in points. A third axis is stretched to be legible.
    double wide = LONG_SIDE / Math.max(1, aspect);
    double tall = up == 1 ? wide * aspect : SHORT_SIDE;
    double xZoom = wide / across.length();
    double yZoom = tall / along.length();
    int width = (int) Math.max(2 * SHORT_SIDE, wide + 4 * RING);
    int height = (int) (Math.max(SHORT_SIDE, tall) + 4 * RING);
    double[] ends = {across.at(0.5) - width / xZoom / 2, across.at(0.5) + width / xZoom / 2};
    double halfHeight = height / yZoom / 2 / (1 + 2 * PANEL_MARGIN);
    Panel panel =
        new Panel(title + subject, across.name(), along.name(), width, height)
            .colourBar(scale)
            .line(
                "",
                ends,
                new double[] {along.at(0.5) - halfHeight, along.at(0.5) + halfHeight},
                INVISIBLE);
    // One layer for each shade, with the largest errors on top.
    double shade = (scale.upper() - scale.lower()) / SHADES;
    Map<Long, List<SensorScore>> layers =
        sensors.stream()
            .collect(Collectors.groupingBy(each -> Math.round(value.applyAsDouble(each) / shade)));
    layers.entrySet().stream()
        .sorted(Comparator.comparingLong(layer -> Math.abs(layer.getKey())))
        .forEach(
            layer ->
                panel.marks(
                    "",
                    coordinates(layer.getValue(), 0),
                    coordinates(layer.getValue(), up),
                    scale.colour(layer.getKey() * shade)));
    double[] angles = new Axis("angle", 0, 2 * Math.PI).grid(33);
    for (int k = 0; k < worst.size(); k++) {
      double[] x = worst.get(k).sensor().position();
      panel.line(
          name(k),
          Arrays.stream(angles).map(a -> x[0] + RING / xZoom * Math.cos(a)).toArray(),
          Arrays.stream(angles).map(a -> x[up] + RING / yZoom * Math.sin(a)).toArray(),
          ringColour(k));
    }
    return geometry == Geometry.GEOGRAPHIC ? panel.inDegrees() : panel;
  }

  /** Returns the part of an axis that has sensors, or all of it if they share one coordinate. */
  private Axis extent(int k) {
    Axis axis = domain.axis(k);
    DoubleSummaryStatistics range = Arrays.stream(coordinates(sensors, k)).summaryStatistics();
    return range.getMax() - range.getMin() > axis.roundOff()
        ? new Axis(axis.name(), range.getMin(), range.getMax())
        : new Axis(
            axis.name(), range.getMin() - axis.length() / 4, range.getMin() + axis.length() / 4);
  }

  private String name(int rank) {
    String label = worst.get(rank).label().replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    if (worst.get(rank).sensor().name().isEmpty()) {
      double[] x = worst.get(rank).sensor().position();
      label =
          Text.point(Arrays.stream(x).map(v -> Double.parseDouble(Text.number(v, 4))).toArray());
    } else if (label.codePointCount(0, label.length()) > LONGEST_NAME) {
      label = label.substring(0, label.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
    }
    return (rank == 0 ? "worst RMSE: " : "")
        + Text.number(rmse(worst.get(rank)), 3)
        + " at "
        + label;
  }

  private static Color ringColour(int rank) {
    return Palette.series(RING_COLOURS[rank]);
  }

  private static double rmse(SensorScore sensor) {
    return sensor.score().rmse().orElseThrow();
  }

  private static double[] coordinates(List<SensorScore> some, int axis) {
    return values(some, each -> each.sensor().position()[axis]);
  }

  private static double[] values(List<SensorScore> some, ToDoubleFunction<SensorScore> value) {
    return some.stream().mapToDouble(value).toArray();
  }
}
