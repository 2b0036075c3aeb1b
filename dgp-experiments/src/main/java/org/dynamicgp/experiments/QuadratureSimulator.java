package org.dynamicgp.experiments;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.time.TimeStep;
import org.jspecify.annotations.Nullable;

/**
 * Draws true fields, and gives their values at the nodes of a midpoint rule over the domain. At
 * step 0 a field holds the prior mean itself and not its projection, so a jump in it stays sharp.
 * Threads may share it.
 *
 * <p>Users do not need it, because a {@code Study} uses it to integrate the errors of estimates.
 */
public final class QuadratureSimulator {
  /** For one, two and three axes: the fewest nodes on each, and the fewest for each function. */
  private static final int[] LEAST_NODES = {500, 40, 16};

  private static final double[] NODES_PER_FUNCTION = {4, 2, 1.5};

  private final Model model;
  private final int component;
  private final HistorySource source;
  private final double @Nullable [] projectedMean;
  private final List<Sensor> nodes;
  private final double[] weights;
  private final TensorValues values;
  private final double[] baseline;

  /** The baseline, plus what the grid misses of the prior mean. */
  private final double[] atStart;

  /**
   * Prepares a grid and a rule that are fine enough for the estimates on some bases.
   *
   * @param resolution the grid's size on each axis, in place of the one that suits the model
   * @param covariates the values that the covariates have at every node
   */
  public QuadratureSimulator(
      Model model,
      List<Basis> bases,
      OptionalInt resolution,
      int component,
      Map<String, Double> covariates) {
    this.model = model;
    this.component = component;
    Box box = (Box) model.domain();
    int[] counts = counts(SimulationGrid.largest(bases));
    double total = Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b);
    // Each estimate keeps its functions' values at the nodes twice.
    Heap.require(
        total
            * bases.stream()
                .mapToDouble(basis -> 400 + 2.0 * Double.BYTES * valuesAtANode(basis))
                .sum(),
        "the values of " + (bases.size() == 1 ? "the basis" : "the bases") + " over the domain",
        "choose smaller bases or fewer");
    source = new Simulator(model, SimulationGrid.of(model, bases, resolution)).source;
    projectedMean = source.priorMean().orElse(null);

    List<double[]> coordinates =
        IntStream.range(0, counts.length).mapToObj(k -> box.axis(k).centres(counts[k])).toList();
    List<double[]> points = Grids.product(coordinates);
    nodes = points.stream().map(x -> Sensor.of(component, x).withCovariates(covariates)).toList();
    double cell = box.measure() / total;
    weights = points.stream().mapToDouble(x -> cell * model.geometry().weight(x[0])).toArray();
    values = new TensorValues(source.basis().factors(), coordinates);
    baseline = nodes.stream().mapToDouble(node -> baseline(model, node)).toArray();
    atStart = baseline.clone();
    if (projectedMean != null) {
      double[] held = values.of(projectedMean, component);
      for (int i = 0; i < held.length; i++) {
        atStart[i] += model.priorMean().get(component).value(points.get(i)) - held[i];
      }
    }
  }

  /**
   * The counts are primes above the sizes of the bases. The nodes then fall on all parts of a
   * basis's cells alike, and not just where its error is small.
   */
  private static int[] counts(int[] sizes) {
    int axes = sizes.length - 1;
    return Arrays.stream(sizes)
        .mapToLong(size -> (long) Math.max(LEAST_NODES[axes], NODES_PER_FUNCTION[axes] * size))
        .mapToInt(least -> BigInteger.valueOf(least).nextProbablePrime().intValue())
        .toArray();
  }

  private static double baseline(Model model, Sensor sensor) {
    Basis constant = BasisType.BINS.on((Box) model.domain(), 1);
    return sensor.read(model, constant, new double[model.components().size()]);
  }

  /** Returns the nodes, as sensors of the component. */
  public List<Sensor> nodes() {
    return nodes;
  }

  /** Returns the weight of each node, in the measure of the model's geometry. */
  public double[] weights() {
    return weights.clone();
  }

  /** Draws a field at step 0, as {@link Simulator#start(TimeStep, RandomGenerator)} does. */
  public Truth start(TimeStep first, RandomGenerator random) {
    return new Truth(model, source.basis(), source.start(first, random), this::missedMean);
  }

  /** The projection keeps averages, so only a value at a point misses anything. */
  private double missedMean(Sensor sensor) {
    if (projectedMean == null || !sensor.isPointwise()) {
      return 0;
    }
    double held = sensor.read(model, source.basis(), projectedMean) - baseline(model, sensor);
    return sensor.read(model.domain(), model.priorMean()) - held;
  }

  /** Returns {@link Truth#value(Sensor)} at each node, for a field that was drawn here. */
  public double[] values(Truth truth) {
    double[] field = values.of(truth.coefficients(), component);
    double[] known = truth.isAtStart() ? atStart : baseline;
    Arrays.setAll(field, i -> truth.withEffects(nodes.get(i), known[i] + field[i]));
    return field;
  }

  /** Returns what the user should know about the steps so far. */
  public List<Warning> diagnostics() {
    return source.diagnostics();
  }

  /** Returns how many of a basis's functions are not zero at a point. */
  private static double valuesAtANode(Basis basis) {
    return basis.isLocal() ? 1 << basis.factors().size() : basis.size();
  }
}
