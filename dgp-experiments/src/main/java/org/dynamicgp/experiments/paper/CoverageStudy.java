package org.dynamicgp.experiments.paper;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Placement;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.experiments.Truth;

/**
 * How often a model's 95% intervals hold its true field, with the residual ignored and modelled.
 */
final class CoverageStudy {
  static final List<Residual> SETTINGS = List.of(Residual.IGNORE, Residual.MODEL);

  /** Each run compares at this many random points. */
  private static final int POINTS = 64;

  final String name;
  final String title;
  final List<Basis> bases;
  private final Box domain;
  private final Simulator simulator;
  private final Placement placement;

  /** By basis, and then by setting. */
  private final List<ProjectedModel> filters = new ArrayList<>();

  CoverageStudy(
      String name,
      String title,
      Model.Builder model,
      Placement placement,
      Basis grid,
      List<Basis> bases) {
    this.name = name;
    this.title = title;
    this.bases = bases;
    this.placement = placement;
    domain = (Box) grid.domain();
    simulator = new Simulator(model.build(), grid);
    for (Basis basis : bases) {
      SETTINGS.forEach(setting -> filters.add(model.residual(setting).build().project(basis)));
    }
  }

  /** Means over the domain, the steps and the runs. */
  record CoverageScore(double coverage, double squaredError) {}

  /** Returns the scores by basis, and then by setting. All see the same fields and readings. */
  List<CoverageScore> run(MonteCarlo runs) {
    List<List<CoverageScore>> all = runs.run(this::replicate);
    return IntStream.range(0, filters.size())
        .mapToObj(
            k ->
                new CoverageScore(
                    mean(all, run -> run.get(k).coverage()),
                    mean(all, run -> run.get(k).squaredError())))
        .toList();
  }

  private static double mean(
      List<List<CoverageScore>> all, ToDoubleFunction<List<CoverageScore>> part) {
    return all.stream().mapToDouble(part).average().orElseThrow();
  }

  private List<CoverageScore> replicate(RandomGenerator random) {
    List<Sensor> points = Placement.uniform(domain, POINTS).next(random);
    List<double[]> field = new ArrayList<>();
    List<List<Reading>> readings = new ArrayList<>();
    Truth truth = simulator.start(random);
    for (int step = 0; step <= SimulatedRun.LAST_STEP; step++) {
      field.add(points.stream().mapToDouble(truth::value).toArray());
      readings.add(truth.read(placement.next(random), random));
      truth.advance();
    }
    return filters.stream().map(model -> score(model, points, field, readings)).toList();
  }

  private static CoverageScore score(
      ProjectedModel model,
      List<Sensor> points,
      List<double[]> field,
      List<List<Reading>> readings) {
    Probe probe = new Probe(model.model(), model.basis(), points);
    Filter filter = new Filter(model);
    double covered = 0;
    double squares = 0;
    for (int step = 0; step < field.size(); step++) {
      Estimate estimate =
          (step == 0 ? filter : filter.predict()).update(readings.get(step)).estimate();
      double[] means = estimate.means(probe);
      double[] variances = estimate.variances(probe);
      for (int i = 0; i < POINTS; i++) {
        double error = means[i] - field.get(step)[i];
        covered += error * error <= Z95 * Z95 * variances[i] ? 1 : 0;
        squares += error * error;
      }
    }
    return new CoverageScore(covered / (POINTS * field.size()), squares / (POINTS * field.size()));
  }
}
