package org.dynamicgp.analysis.internal.baseline;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;
import org.jspecify.annotations.Nullable;

/**
 * Predicts readings from others of the same time and component, as a weighted sum. It keeps the
 * weights for as long as the sensors stay the same.
 */
public final class SpatialInterpolation implements PlainPredictor {
  /** Of more readings than this, a prediction uses only its nearest neighbours. */
  private static final int ALL_UP_TO = 150;

  private static final int NEIGHBOURS = 32;

  private final Model model;
  private final TimeGrid grid;
  private final IntFunction<Optional<Rule>> rules;
  private final Map<Integer, Optional<Rule>> knownRules = new HashMap<>();
  private final Map<Integer, Weights> latest = new HashMap<>();
  private @Nullable Frame known;

  /** Prepares, for some locations, the weights that they have for any point. */
  private interface Rule {
    Function<Location, double[]> among(List<Location> locations);
  }

  /** For each target, the indices of the sources that it uses, and their weights. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Weights(
      List<Sensor> sources, List<Sensor> targets, int[][] indices, double[][] weights) {}

  private SpatialInterpolation(Model model, TimeGrid grid, IntFunction<Optional<Rule>> rules) {
    this.model = model;
    this.grid = grid;
    this.rules = rules;
  }

  /** Returns the mean with the weights 1 / distance². */
  public static SpatialInterpolation inverseDistance(Model model, TimeGrid grid) {
    Rule rule = locations -> point -> inverseSquares(locations, point);
    return new SpatialInterpolation(model, grid, component -> Optional.of(rule));
  }

  /** Returns kriging, whose correlation is estimated from some frames once it is needed. */
  public static SpatialInterpolation kriging(Model model, TimeGrid grid, List<Frame> training) {
    return new SpatialInterpolation(
        model,
        grid,
        component ->
            KrigingEstimation.of(model, training, component)
                .map(estimated -> locations -> new KrigingSystem(estimated, locations)::weights));
  }

  private static double[] inverseSquares(List<Location> locations, Location point) {
    double[] squares = locations.stream().mapToDouble(point::squaredDistance).toArray();
    double nearest = Arrays.stream(squares).min().orElseThrow();
    double[] weights = Arrays.stream(squares).map(d -> d == nearest ? 1 : nearest / d).toArray();
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** Takes the frame from which to predict the readings of its time. */
  public void learn(Frame frame) {
    known = frame;
  }

  @Override
  public double[] predict(double time, List<Reading> readings) {
    double[] predicted = new double[readings.size()];
    Arrays.fill(predicted, Double.NaN);
    if (known != null && grid.same(known.time(), time)) {
      for (int component = 0; component < model.components().size(); component++) {
        predict(component, known.readings(), readings, predicted);
      }
    }
    return predicted;
  }

  private void predict(int component, List<Reading> given, List<Reading> all, double[] predicted) {
    List<Reading> sources =
        given.stream().filter(reading -> Location.isValueOf(component, reading)).toList();
    int[] targets =
        IntStream.range(0, all.size())
            .filter(i -> Location.isValueOf(component, all.get(i)))
            .toArray();
    if (sources.isEmpty() || targets.length == 0) {
      return;
    }
    Optional<Rule> rule = knownRules.computeIfAbsent(component, rules::apply);
    if (rule.isEmpty()) {
      return;
    }
    List<Sensor> from = sources.stream().map(Reading::sensor).toList();
    List<Sensor> to = IntStream.of(targets).mapToObj(i -> all.get(i).sensor()).toList();
    Weights weights = latest.get(component);
    if (weights == null || !weights.sources.equals(from) || !weights.targets.equals(to)) {
      latest.remove(component);
      weights = weigh(rule.get(), from, to);
      latest.put(component, weights);
    }
    for (int i = 0; i < targets.length; i++) {
      double sum = 0;
      for (int j = 0; j < weights.indices[i].length; j++) {
        sum += weights.weights[i][j] * sources.get(weights.indices[i][j]).value();
      }
      predicted[targets[i]] = sum;
    }
  }

  private Weights weigh(Rule rule, List<Sensor> from, List<Sensor> to) {
    List<Location> sources = Location.of(model, from);
    List<Location> targets = Location.of(model, to);
    int[][] indices = new int[targets.size()][];
    double[][] weights = new double[targets.size()][];
    if (sources.size() <= ALL_UP_TO) {
      Arrays.fill(indices, IntStream.range(0, sources.size()).toArray());
      Function<Location, double[]> shared = rule.among(sources);
      Arrays.setAll(weights, i -> shared.apply(targets.get(i)));
    } else {
      NearestNeighbours neighbours = new NearestNeighbours(sources);
      Arrays.setAll(indices, i -> neighbours.of(targets.get(i), NEIGHBOURS));
      Arrays.setAll(
          weights,
          i ->
              rule.among(IntStream.of(indices[i]).mapToObj(sources::get).toList())
                  .apply(targets.get(i)));
    }
    return new Weights(from, to, indices, weights);
  }
}
