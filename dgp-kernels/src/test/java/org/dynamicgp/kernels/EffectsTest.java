package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.time.KnownSignal;
import org.dynamicgp.core.time.UnknownSignal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Effects with an unknown strength b, against a model without effects. For a given b that model
 * takes the readings less their effects. Its log-likelihood is quadratic in b and its means are
 * linear, so three runs give all that is needed to integrate over b.
 */
class EffectsTest {
  private static final Box ROD = Domain.interval(0, 1);
  private static final double START = 10;
  private static final double MEAN = 0.5;
  private static final double SD = 2;

  /** The air is 1 + 0.4 t. */
  private static final Inputs AIR =
      Inputs.NONE.withSignal("air", KnownSignal.of(new double[] {0, 20}, new double[] {-3, 5}));

  /** The models without effects that are the same for every b. */
  private static final Map<Case, ProjectedModel> PLAIN = new ConcurrentHashMap<>();

  enum Case {
    HEAT,
    RESIDUAL,
    CONTINUOUS,
    WAVE,
    DRIVEN_ENDS;

    /** An end has no covariates. */
    double height(double given) {
      return this == DRIVEN_ENDS ? 1 : given;
    }

    double effects(double b, double squareOfX, double t, double air, double height) {
      return b * (squareOfX * Math.cos(t) + air * height) + 0.3 * t - 0.2 * air;
    }

    /** Returns what a point or a box reads of them, t after the start. */
    double effects(double b, Sensor sensor, double t) {
      double l = sensor.lower()[0];
      double u = sensor.upper()[0];
      double height = height(sensor.covariates().get("height"));
      return sensor.component() > 0
          ? 0
          : effects(b, (l * l + l * u + u * u) / 3, t, 1 + 0.4 * t, height);
    }

    Model.Builder field(Drive atEnds) {
      Model.Builder model =
          Model.on(ROD)
              .dynamics(Heat.of(0.02).withBoundary(Boundary.NEUMANN))
              .baseline(x -> 3 - x[0])
              .priorCovariance(SquaredExponential.of(1, 0.1))
              .disturbance(SquaredExponential.of(0.1, 0.1))
              .noise(Noise.white(0.05));
      return switch (this) {
        case HEAT -> model;
        case RESIDUAL -> model.residual(Residual.MODEL);
        case CONTINUOUS -> model.timing(Timing.CONTINUOUS);
        case WAVE -> model.dynamics(Wave.of(0.2).withBoundary(Boundary.NEUMANN));
        case DRIVEN_ENDS -> model.ends("x", End.value(atEnds), End.exchange(0.1, atEnds));
      };
    }

    ProjectedModel project(Model.Builder model) {
      return model
          .build()
          .project((this == DRIVEN_ENDS ? BasisType.HAT : BasisType.COSINE).on(ROD, 7));
    }

    ProjectedModel withEffects() {
      return project(
          field((x, t, values) -> 4 + t)
              .covariates(this == DRIVEN_ENDS ? List.of() : List.of("height"))
              .signal("b", UnknownSignal.constant(MEAN, SD))
              .effects(
                  (x, t, values) ->
                      effects(
                          values.applyAsDouble("b"),
                          x[0] * x[0],
                          t,
                          values.applyAsDouble("air"),
                          this == DRIVEN_ENDS ? 1 : values.applyAsDouble("height"))));
    }

    ProjectedModel without(double b) {
      return this == DRIVEN_ENDS
          ? projectWithout(b)
          : PLAIN.computeIfAbsent(this, any -> projectWithout(0));
    }

    private ProjectedModel projectWithout(double b) {
      return project(field((x, t, values) -> 4 + t - effects(b, x[0] * x[0], t, 1 + 0.4 * t, 1)));
    }

    List<Sensor> sensors(double... xs) {
      List<Sensor> all = new ArrayList<>();
      DoubleStream.of(xs).forEach(x -> all.add(Sensor.at(x)));
      all.add(Sensor.average(new double[] {xs[0]}, new double[] {xs[1]}));
      all.add(Sensor.of(this == WAVE ? 1 : 0, new double[] {xs[1] / 2}));
      return all.stream()
          .map(s -> s.withCovariates(Map.of("height", 2 - s.position()[0])))
          .toList();
    }

    /** Returns the readings up to a time, less their effects unless b is NaN. */
    Series series(double b, double until) {
      return series(b, until, false);
    }

    /** Does the same, and may add a reading that says nothing but cuts the step at 3.5. */
    Series series(double b, double until, boolean cut) {
      Random random = new Random(1);
      List<Frame> frames = new ArrayList<>();
      for (double t : DoubleStream.of(0, 1, 2, 2.25, 4, 5).filter(t -> t <= until).toArray()) {
        List<Reading> readings = new ArrayList<>();
        for (Sensor sensor : sensors(0.2, 0.7)) {
          double known = Double.isNaN(b) ? 0 : effects(b, sensor, t);
          readings.add(sensor.reads(4 + t + random.nextGaussian() - known));
        }
        if (cut && t == 4) {
          frames.add(Frame.of(START + 3.5, Sensor.at(0.5).reads(0).withSd(1e8)));
        }
        frames.add(new Frame(START + t, readings));
      }
      return Series.of(START, frames).withInputs(AIR);
    }
  }

  private static Posterior at(double t, Series series, ProjectedModel model, boolean smooth) {
    List<Posterior> found = new ArrayList<>();
    Watch watch = Watch.at(new double[] {START + t}, (time, estimate) -> found.add(estimate));
    if (smooth) {
      series.smooth(model, watch);
    } else {
      series.filter(new Filter(model), watch);
    }
    return found.get(0);
  }

  /** The posterior of b, and the log-likelihood with b integrated out. */
  private record Strength(double mean, double variance, double logLikelihood) {
    static Strength of(Case given, double until, boolean cut) {
      DoubleFunction<Double> joint =
          b ->
              given.series(b, until, cut).logLikelihood(given.without(b))
                  - Math.pow((b - MEAN) / SD, 2) / 2;
      double below = joint.apply(-1);
      double centre = joint.apply(0);
      double above = joint.apply(1);
      double variance = 1 / (2 * centre - above - below);
      double mean = variance * (above - below) / 2;
      return new Strength(
          mean, variance, centre + mean * mean / variance / 2 + Math.log(Math.sqrt(variance) / SD));
    }
  }

  @ParameterizedTest
  @EnumSource(Case.class)
  void filtersSmoothsAndForecastsOnAndBetweenSteps(Case given) {
    List<Sensor> queries = given.sensors(0, 0.45, 0.7);
    ProjectedModel model = given.withEffects();
    for (boolean smooth : new boolean[] {false, true}) {
      for (double t : new double[] {0, 2.25, 3.5, 7.5}) {
        // A smoother cuts the step in which it is asked, which changes the likelihood a little.
        Strength b = Strength.of(given, smooth ? 5 : t, smooth && t == 3.5);
        Posterior best = at(t, given.series(b.mean, 5), given.without(b.mean), smooth);
        Posterior next = at(t, given.series(b.mean + 1, 5), given.without(b.mean + 1), smooth);
        Posterior found = at(t, given.series(Double.NaN, 5), model, smooth);
        for (Sensor query : queries) {
          List<Sensor> one = List.of(query);
          double mean = best.means(one)[0] + given.effects(b.mean, query, t);
          double slope = next.means(one)[0] + given.effects(b.mean + 1, query, t) - mean;
          assertThat(found.means(one)[0])
              .as("%s at %s, smooth %s", query, t, smooth)
              .isCloseTo(mean, within(1e-8));
          assertThat(found.variances(one)[0])
              .isCloseTo(best.variances(one)[0] + slope * slope * b.variance, within(1e-8));
        }
        if (given == Case.DRIVEN_ENDS) {
          assertThat(found.means(queries)[0]).isCloseTo(4 + t, within(1e-9));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Case.class)
  void aRunSavedAtAnyTimeEndsWithTheRightLikelihood(Case given) {
    ProjectedModel model = given.withEffects();
    List<Frame> frames = given.series(Double.NaN, 5).frames();
    double expected = Strength.of(given, 5, false).logLikelihood;
    for (int count : new int[] {0, 1, 4}) {
      Run first = new Run(new Filter(model), START, AIR, List.of());
      frames.subList(0, count).forEach(first::advance);
      Run rest = Run.resume(SavedRun.read(first.save(""), model), AIR, List.of());
      frames.forEach(rest::advance);
      assertThat(rest.logLikelihood()).isCloseTo(expected, within(1e-7));
    }
  }
}
