package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.fixture.Covariances.matern;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.fixture.Wave;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A filter on a basis so large that it misses nothing gives the true distribution of the field.
 * From that, coverage and error follow for given readings without the noise of a sampled truth.
 */
@Tag("one-path")
class HonestIntervalsTest {
  private static final Box LINE = Domain.interval(-1, 1);
  private static final Box PLATE = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final int STEPS = 16;

  private enum Sensors {
    FIXED,
    MOVING,
    BOXES,
    IRREGULAR
  }

  private static Covariance rough(double variance, double scale) {
    return matern(1.5, variance, scale);
  }

  private static Model.Builder model(
      Box domain, Dynamics dynamics, Covariance prior, Covariance disturbance) {
    return Model.on(domain)
        .dynamics(dynamics)
        .priorCovariance(prior)
        .disturbance(disturbance)
        .noise(Noise.white(0.01));
  }

  private static Arguments row(String name, Model.Builder model, Basis basis, Sensors sensors) {
    return Arguments.of(name, model, basis, sensors);
  }

  static Stream<Arguments> models() {
    Covariance prior = rough(1, 0.15);
    Covariance small = rough(0.02, 0.1);
    return Stream.of(
        row(
            "no dynamics",
            model(LINE, Flow.still(0), prior, small),
            BasisType.BINS.on(LINE, 10),
            Sensors.FIXED),
        row(
            "slow heat and a heater",
            model(LINE, Flow.heat(1e-4), prior, small)
                .input(Input.of("heater", x -> Math.exp(-Math.pow(x[0] / 0.05, 2)))),
            BasisType.RBF.on(LINE, 8),
            Sensors.BOXES),
        row(
            "advection alone",
            model(LINE, Flow.heat(0).withVelocity(0.03), prior, small),
            BasisType.HAT.on(LINE, 9),
            Sensors.FIXED),
        row(
            "growth",
            model(LINE, Flow.still(-0.1), prior, small),
            BasisType.SINE.on(LINE, 6),
            Sensors.MOVING),
        row(
            "irregular times",
            model(LINE, Flow.heat(2e-3).withBoundary(Boundary.NEUMANN), prior, rough(0.3, 0.05)),
            BasisType.COSINE.on(LINE, 5),
            Sensors.IRREGULAR),
        row(
            "a wave",
            model(LINE, Wave.of(0.1).withBoundary(Boundary.NEUMANN), prior, small)
                .priorCovariance(prior, Covariance.zero()),
            BasisType.COSINE.on(LINE, 5),
            Sensors.FIXED),
        row(
            "a wave between fixed ends",
            model(LINE, Wave.of(0.13).withBoundary(Boundary.DIRICHLET), prior, Covariance.zero())
                .priorCovariance(prior, Covariance.zero()),
            BasisType.SINE.on(LINE, 5),
            Sensors.FIXED),
        row(
            "a flow on a plate",
            model(
                PLATE, Flow.heat(1e-4).withVelocity(0.03, 0.01), rough(1, 0.25), rough(0.05, 0.2)),
            BasisType.COSINE.on(PLATE, 3),
            Sensors.FIXED));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("models")
  void filteredSmoothedAndForecastIntervalsCoverTheFieldWithASmallerError(
      String name, Model.Builder builder, Basis basis, Sensors sensors) {
    Box domain = (Box) basis.domain();
    Model plain = builder.build();
    ProjectedModel complete =
        plain.project(
            (plain.dynamics().simulationBasis() == BasisType.SINE
                    ? BasisType.SINE
                    : BasisType.COSINE)
                .on(domain, domain.dimension() == 1 ? 120 : 22));
    RandomGenerator random = new SplittableRandom(new SplittableRandom(1).nextLong()).split();
    List<Sensor> points = scatter(domain, 80, random);
    ProjectedModel small = plain.project(basis);
    List<Series> series =
        Stream.generate(() -> draw(complete, sensors, random))
            .limit(domain.dimension() == 1 ? 3 : 1)
            .toList();
    ProjectedModel modelled = builder.residual(Residual.MODEL).build().project(basis);
    for (boolean smooth : new boolean[] {false, true}) {
      List<double[]> truth = estimates(series, complete, points, smooth);
      double[] ignoring = score(estimates(series, small, points, smooth), truth);
      double[] modelling = score(estimates(series, modelled, points, smooth), truth);
      assertThat(ignoring[0]).isLessThan(0.85);
      assertThat(modelling[0]).isBetween(0.93, 0.97);
      assertThat(modelling[1]).isLessThan(ignoring[1]);
    }
  }

  private static List<Sensor> scatter(Box domain, int count, RandomGenerator random) {
    return Stream.generate(
            () ->
                domain.axes().stream().mapToDouble(axis -> axis.at(random.nextDouble())).toArray())
        .limit(count)
        .map(Sensor::at)
        .toList();
  }

  /** Draws each step's readings from what the complete filter predicts of them. */
  private static Series draw(ProjectedModel complete, Sensors kind, RandomGenerator random) {
    Model model = complete.model();
    Box domain = (Box) model.domain();
    int count = domain.dimension() == 1 ? 6 : 25;
    List<Sensor> sensors = scatter(domain, count, random);
    if (kind == Sensors.BOXES) {
      sensors =
          sensors.stream()
              .map(at -> 0.9 * at.position()[0])
              .map(x -> Sensor.average(new double[] {x - 0.04}, new double[] {x + 0.04}))
              .toList();
    }
    double[] on = model.inputs().stream().mapToDouble(input -> 1).toArray();
    Filter filter = new Filter(complete);
    List<Frame> frames = new ArrayList<>();
    double time = 0;
    for (int step = 0; step < STEPS; step++) {
      List<Sensor> now = kind == Sensors.MOVING ? scatter(domain, count, random) : sensors;
      double[] values =
          filter.estimate().sample(new Probe(model, complete.basis(), now), 1, random)[0];
      List<Reading> readings =
          IntStream.range(0, values.length)
              .mapToObj(i -> now.get(i).reads(values[i] + 0.1 * random.nextGaussian()))
              .toList();
      frames.add(new Frame(time, readings));
      double share = kind == Sensors.IRREGULAR ? new double[] {0.125, 0.625, 0.25}[step % 3] : 1;
      filter.update(readings).predict(share, on);
      time += share;
    }
    return Series.of(0, frames).withInputs((from, to) -> on);
  }

  /** Returns the mean and the variance at each step and point. */
  private static List<double[]> estimates(
      List<Series> runs, ProjectedModel model, List<Sensor> points, boolean smooth) {
    List<double[]> all = new ArrayList<>();
    Watch watch =
        Watch.steps(
            3,
            (time, estimate) -> {
              double[] means = estimate.means(points);
              double[] variances = estimate.variances(points);
              IntStream.range(0, means.length)
                  .forEach(i -> all.add(new double[] {means[i], variances[i]}));
            });
    for (Series series : runs) {
      if (smooth) {
        series.smooth(model, watch);
      } else {
        series.filter(new Filter(model), watch);
      }
    }
    return all;
  }

  /** Returns the probability that the intervals cover, and the expected squared error. */
  private static double[] score(List<double[]> estimates, List<double[]> truth) {
    double[] score = new double[2];
    for (int i = 0; i < truth.size(); i++) {
      double bias = estimates.get(i)[0] - truth.get(i)[0];
      double reach = 1.96 * Math.sqrt(estimates.get(i)[1]);
      double sd = Math.sqrt(truth.get(i)[1]);
      score[0] += NORMAL.probability((bias - reach) / sd, (bias + reach) / sd) / truth.size();
      score[1] += (bias * bias + sd * sd) / truth.size();
    }
    return score;
  }
}
