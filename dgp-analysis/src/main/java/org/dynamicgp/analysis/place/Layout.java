package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.grid.IgnoredResidual;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Cores;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Chosen sensors, and what they achieve. An error is the expected squared L2 norm of the field less
 * its estimate, after a step's readings and with the installed sensors. It is infinite for sensors
 * that reach no steady state. Immutable.
 */
public final class Layout {
  private static final int MOST_COMPARISONS = 10;

  private final DesignCriterion criterion;
  private final CandidateSites sites;
  private final SensorDesign design;
  private final List<Sensor> greedy;
  private final int runs;

  /**
   * The errors with some number of new sensors.
   *
   * @param placed that of the best positions found
   * @param even that of even spacing, or of the candidates nearest to it
   */
  public record Comparison(int count, double placed, double even) {}

  Layout(
      DesignCriterion criterion,
      CandidateSites sites,
      SensorDesign design,
      List<Sensor> greedy,
      int runs) {
    this.criterion = criterion;
    this.sites = sites;
    this.design = design;
    this.greedy = greedy;
    this.runs = runs;
  }

  /** Returns the new sensors, ordered by position. */
  public List<Sensor> sensors() {
    return design.sensors().stream()
        .sorted(Comparator.comparing(Sensor::position, Arrays::compare))
        .toList();
  }

  /** Returns the sensors that were there already. */
  public List<Sensor> installed() {
    return criterion.installed;
  }

  /** Returns as many evenly spaced sensors, or the candidates nearest to them. */
  public List<Sensor> evenlySpaced() {
    return sites.even(greedy.size());
  }

  /** Returns the error with the chosen sensors. */
  public double error() {
    return design.error();
  }

  /** Returns the error with other sensors in their place. */
  public double errorOf(List<Sensor> others) {
    return criterion.error(others);
  }

  /** Returns the number of steps over which errors are averaged, or none for the steady state. */
  public OptionalInt horizon() {
    return criterion.horizon();
  }

  /** Returns the basis on which errors are computed, which may be finer than the one given. */
  public Basis basis() {
    return criterion.system.projected.basis();
  }

  /** Returns the components whose error counts, from 0. */
  public List<Integer> targets() {
    return criterion.system.targets;
  }

  /** Returns what the user should know, such as a basis too small to trust. */
  public List<Warning> diagnostics() {
    List<Warning> warnings = new ArrayList<>(criterion.system.projected.diagnostics());
    // That warning is about the filter's intervals; the next says what it means for sensors.
    warnings.removeIf(warning -> warning.kind().equals(Warning.Kind.SMALL_BASIS));
    PlacementResolution.shortfall(criterion.system, error())
        .map(Warning.Kind.SMALL_BASIS::with)
        .ifPresent(warnings::add);
    warnings.addAll(IgnoredResidual.warnings(criterion.system.model()));
    if (error() == 0) {
      warnings.add(
          Warning.Kind.UNDETERMINED.with(
              "the model leaves no error to reduce, so any positions would do as well"));
    }
    return warnings;
  }

  /** Returns the messages of {@link #diagnostics}. */
  public List<String> warnings() {
    return Warning.messages(diagnostics());
  }

  /**
   * Returns the errors for up to eleven counts, from no new sensor to all. Each smaller count gets
   * a short search of its own, so asking for that count may find slightly better positions.
   */
  public List<Comparison> byCount() {
    int total = greedy.size();
    int rows = Math.min(total, MOST_COMPARISONS);
    // The rows are independent searches. The dearest go first, so that the cores end together.
    Comparison[] table = new Comparison[rows + 1];
    Cores.share(
        Cores.available((long) criterion.cost(total)),
        table.length,
        piece ->
            table[rows - piece] =
                compare((int) Math.round((double) (rows - piece) * total / rows), rows));
    return new ArrayList<>(Arrays.asList(table));
  }

  private Comparison compare(int count, int rows) {
    if (count == 0) {
      double none = criterion.error(List.of());
      return new Comparison(0, none, none);
    }
    List<Sensor> even = sites.even(count);
    if (count == greedy.size()) {
      return new Comparison(count, design.error(), criterion.error(even));
    }
    PlacementSearch search =
        new PlacementSearch(
            criterion, sites, new EvaluationBudget(runs / (4 * rows), done -> {}), 0.25);
    SensorDesign best = search.refine(List.of(greedy.subList(0, count), even));
    return new Comparison(count, best.error(), criterion.error(even));
  }

  /**
   * Returns the root mean square error of what each query reads, with some new sensors; empty if
   * they reach no steady state.
   */
  public Optional<double[]> sds(List<Sensor> sensors, List<Sensor> queries) {
    return criterion.solve(sensors).map(outcome -> sds(outcome, criterion.system.rows(queries)));
  }

  private static double[] sds(DesignCriterion.Outcome outcome, DMatrixRMaj rows) {
    int n = rows.numCols;
    DMatrixRMaj mean = new DMatrixRMaj(n, n);
    double share = 1.0 / outcome.steps().size();
    outcome.steps().forEach(step -> CommonOps_DDRM.addEquals(mean, share, step.covariance()));
    double[] spread = Dense.multiply(rows, mean).data;
    return IntStream.range(0, rows.numRows)
        .mapToDouble(i -> Math.sqrt(Math.max(0, Dense.dot(rows.data, i * n, spread, i * n, n))))
        .toArray();
  }
}
