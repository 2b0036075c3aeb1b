package org.dynamicgp.experiments.report;

import static org.dynamicgp.experiments.report.PlacementPanels.coordinates;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.optimise.BayesianOptimisation;
import org.dynamicgp.analysis.optimise.Goal;
import org.dynamicgp.analysis.optimise.Optimum;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Normal;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/** The panels that show one step of a Bayesian optimisation. */
final class OptimisationPanels {
  private static final int HEIGHT = 260;
  private static final int WIDTH = 380;
  private static final int CURVE_POINTS = 401;
  private static final int PIXELS = 80;
  private static final int BINS = 100;
  private static final int DOTS = 200;
  private static final String NEXT = "measure next";

  private final Box domain;
  private final Geometry geometry;
  private final Transform transform;
  private final BayesianOptimisation search;
  private final Optimum optimum;
  private final List<Sensor> chosen;
  private final String quantity;
  private final String bound;

  OptimisationPanels(
      ModelFile model, BayesianOptimisation search, Optimum optimum, List<Sensor> chosen) {
    this.search = search;
    this.optimum = optimum;
    this.chosen = chosen;
    domain = model.domain();
    geometry = model.model().geometry();
    transform = model.model().transform();
    quantity = model.model().components().get(chosen.get(0).component());
    bound = search.goal() == Goal.MAXIMUM ? "upper bound" : "lower bound";
  }

  /** Draws curves on one axis, and otherwise maps, which cut a third axis at the optimum. */
  List<Panel> ofField() {
    return domain.dimension() == 1 ? List.of(curves(), histogram()) : maps();
  }

  /** Draws the bound at each candidate, for a field that is not defined between them. */
  List<Panel> ofCandidates(List<Sensor> candidates) {
    double[] bounds = search.bounds(candidates);
    String title = "The candidates' " + bound + "s";
    if (domain.dimension() == 1) {
      return List.of(
          alongAxis(title, quantity)
              .dots("candidate", coordinates(candidates, 0), bounds)
              .marks(NEXT, coordinates(chosen, 0), search.bounds(chosen), Palette.series(1)));
    }
    ColourScale scale = ColourScale.spanning(quantity, Palette.VIRIDIS, List.of(bounds));
    Panel panel = plane(title).spanning(domain.axis(0));
    // A band of no width makes the panel show the whole second axis.
    panel.band(
        "",
        domain.axis(0).grid(1),
        new double[] {domain.axis(1).lower()},
        new double[] {domain.axis(1).upper()},
        Color.WHITE);
    panel.dots(NEXT, coordinates(chosen, 0), coordinates(chosen, 1), Palette.series(1), 17);
    IntStream.range(0, bounds.length)
        .boxed()
        .collect(
            Collectors.groupingBy(
                i -> scale.colour(bounds[i]),
                LinkedHashMap::new,
                Collectors.mapping(candidates::get, Collectors.toList())))
        .forEach(
            (colour, sites) ->
                panel.dots("", coordinates(sites, 0), coordinates(sites, 1), colour, 9));
    return List.of(panel.colourBar(scale));
  }

  private Panel curves() {
    List<Sensor> line = sensors(domain.grid(CURVE_POINTS));
    double[] x = coordinates(line, 0);
    List<Sensor> points = sensors(chosen.stream().map(Sensor::position).toList());
    return alongAxis("Predicted field", quantity)
        .band(
            "95% band",
            x, quantiles(line, -Normal.Z95), quantiles(line, Normal.Z95), Palette.series(0))
        .line("prediction", x, quantiles(line, 0), Palette.series(0))
        .dashes(bound, x, search.bounds(line), Palette.series(1))
        .marks(NEXT, coordinates(chosen, 0), search.bounds(points), Palette.series(1));
  }

  private Panel histogram() {
    Axis axis = domain.axis(0);
    double[] percent = new double[BINS];
    for (double x : coordinates(optimum.draws(), 0)) {
      // A draw on the edge between two bins always counts for the upper one.
      int bin = (int) ((x - axis.lower()) / axis.length() * BINS + 1e-6);
      percent[Math.min(BINS - 1, bin)] += 100.0 / optimum.draws().size();
    }
    double[] x = new double[2 * BINS];
    double[] y = new double[2 * BINS];
    Arrays.setAll(x, i -> axis.at((double) (i - i / 2) / BINS));
    Arrays.setAll(y, i -> percent[i / 2]);
    return alongAxis("Where the " + search.goal() + " lies", "probability per bin (%)")
        .band("", x, new double[x.length], y, Palette.series(2))
        .line("", x, y, Palette.series(2));
  }

  private List<Panel> maps() {
    List<double[]> axes =
        new ArrayList<>(List.of(domain.axis(0).centres(PIXELS), domain.axis(1).centres(PIXELS)));
    String cut = "";
    if (domain.dimension() == 3) {
      double height = optimum.peaks().get(0).site().position()[2];
      axes.add(new double[] {height});
      cut = ", " + domain.axis(2).name() + " = " + Text.number(height, 6);
    }
    List<Sensor> pixels = sensors(Grids.product(axes));
    double[] medians = quantiles(pixels, 0);
    double[] bounds = search.bounds(pixels);
    ColourScale scale = ColourScale.spanning(quantity, Palette.VIRIDIS, List.of(medians, bounds));
    List<Sensor> draws = optimum.draws().subList(0, DOTS);
    return List.of(
        plane("Predicted field" + cut)
            .map(domain.axis(0), domain.axis(1), medians, scale)
            .dots(
                "the " + search.goal() + " in " + DOTS + " draws",
                coordinates(draws, 0),
                coordinates(draws, 1),
                Color.WHITE,
                3.5),
        plane("Its " + bound + cut)
            .map(domain.axis(0), domain.axis(1), bounds, scale)
            .marks(NEXT, coordinates(chosen, 0), coordinates(chosen, 1), Palette.series(1))
            .colourBar(scale));
  }

  private Panel alongAxis(String title, String vertical) {
    Axis axis = domain.axis(0);
    return new Panel(title, axis.name(), vertical, WIDTH, HEIGHT).spanning(axis);
  }

  private Panel plane(String title) {
    Box lengths = geometry.inLengths(domain);
    double shape = lengths.axis(0).length() / lengths.axis(1).length();
    int width = (int) (HEIGHT * Math.max(0.7, Math.min(1.8, shape)));
    Panel panel = new Panel(title, domain.axis(0).name(), domain.axis(1).name(), width, HEIGHT);
    return geometry == Geometry.GEOGRAPHIC ? panel.inDegrees() : panel;
  }

  /** Returns the values so many sds above the predicted means, in the readings' unit. */
  private double[] quantiles(List<Sensor> sensors, double sds) {
    Posterior prediction = search.prediction();
    double[] values = prediction.means(sensors);
    double[] variances = prediction.variances(sensors);
    Arrays.setAll(values, i -> transform.invert(values[i] + sds * Math.sqrt(variances[i])));
    return values;
  }

  private List<Sensor> sensors(List<double[]> points) {
    return points.stream().map(x -> Sensor.of(chosen.get(0).component(), x)).toList();
  }
}
