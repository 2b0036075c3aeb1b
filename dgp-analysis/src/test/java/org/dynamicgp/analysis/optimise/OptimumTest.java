package org.dynamicgp.analysis.optimise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.dynamicgp.kernels.Identity;
import org.dynamicgp.kernels.Periodic;
import org.junit.jupiter.api.Test;

class OptimumTest {
  private static final NormalDistribution NORMAL = new NormalDistribution();

  @Test
  void theBetterOfTwoIndependentValuesHasItsClosedForm() {
    PointSet two = Domain.points(List.of(new double[] {0}, new double[] {1}));
    Model model =
        Model.on(two)
            .dynamics(new Identity(0))
            .priorMean(x -> x[0])
            .priorCovariance((x, y) -> x[0] == y[0] ? 1 : 0)
            .noise(Noise.white(1))
            .build();
    Optimum optimum =
        BayesianOptimisation.of(model, Method.dense(Basis.indicators(two)), Goal.MINIMUM).optimum();
    assertThat(optimum.peaks())
        .extracting(Optimum.Peak::site)
        .containsExactly(Sensor.at(0), Sensor.at(1));
    assertThat(optimum.peaks().get(0).probability())
        .isCloseTo(NORMAL.cumulativeProbability(1 / Math.sqrt(2)), within(0.02));
    // The minimum is above v if both values are.
    double[] above =
        DoubleStream.of(optimum.interval().lower(), optimum.value(), optimum.interval().upper())
            .map(v -> NORMAL.cumulativeProbability(-v) * NORMAL.cumulativeProbability(1 - v))
            .toArray();
    assertThat(above[0]).isCloseTo(0.975, within(0.008));
    assertThat(above[1]).isCloseTo(0.5, within(0.025));
    assertThat(above[2]).isCloseTo(0.025, within(0.008));
  }

  @Test
  void aSharpPeakAtTheSeamIsOnePeakWhoseIntervalPassesThroughIt() {
    Optimum optimum =
        Rings.search(Rings.model(1e-6).priorMean(x -> Math.cos(2 * Math.PI * x[0])), Goal.MAXIMUM)
            .optimum();
    // The peak moves by the slope of the deviation over the curvature of the mean.
    double slope = 1e-3 * 2 * Math.PI / 0.6;
    double half = 1.96 * slope / (4 * Math.PI * Math.PI);
    assertThat(optimum.peaks()).hasSize(1);
    Optimum.Interval interval = optimum.peaks().get(0).intervals().get(0);
    assertThat(interval.lower()).isCloseTo(1 - half, within(half / 5));
    assertThat(interval.upper()).isCloseTo(half, within(half / 5));
    assertThat(interval.contains(0) && !interval.contains(0.5)).isTrue();
    assertThat(optimum.interval().upper()).isCloseTo(1 + 1.96e-3, within(2e-4));
  }

  @Test
  void rivalPeaksShareTheProbabilityAndNothingIsReportedBetweenThem() {
    // The peak at 0.25 is higher by 0.1, and the two deviations are all but independent.
    Model.Builder model =
        Rings.model(0.01)
            .priorMean(
                x -> -5 * Math.cos(4 * Math.PI * x[0]) + 0.05 * Math.sin(2 * Math.PI * x[0]));
    List<Optimum.Peak> peaks = Rings.search(model, Goal.MAXIMUM).optimum().peaks();
    assertThat(peaks.stream().mapToDouble(peak -> peak.site().position()[0]).toArray())
        .containsExactly(new double[] {0.25, 0.75}, within(1e-3));
    assertThat(peaks.get(0).probability())
        .isCloseTo(NORMAL.cumulativeProbability(1 / Math.sqrt(2)), within(0.02));
    assertThat(peaks).noneMatch(peak -> peak.intervals().get(0).contains(0.5));
  }

  @Test
  void withoutReadingsTheMaximumOfALevelPriorMayBeAnywhere() {
    List<Optimum.Peak> peaks = Rings.search(Rings.model(1), Goal.MAXIMUM).optimum().peaks();
    assertThat(peaks).hasSize(1);
    Optimum.Interval interval = peaks.get(0).intervals().get(0);
    assertThat((interval.upper() - interval.lower() + 1) % 1).isBetween(0.92, 0.96);
  }

  @Test
  void twoEndsThatAreHeldAtOneValueAreEquallyLikelyToBeTheMinimum() {
    Model model =
        Rings.model(0.01)
            .dynamics(new Identity(0))
            .priorMean(x -> Math.sin(Math.PI * x[0]))
            .priorCovariance((x, y) -> 0.01 * Math.sin(Math.PI * x[0]) * Math.sin(Math.PI * y[0]))
            .build();
    Method method = Method.dense(BasisType.SINE.on(Rings.RING, 8));
    List<Optimum.Peak> peaks =
        BayesianOptimisation.of(model, method, Goal.MINIMUM).optimum().peaks();
    assertThat(peaks)
        .extracting(Optimum.Peak::site)
        .containsExactlyInAnyOrder(Sensor.at(0), Sensor.at(1));
    assertThat(peaks.get(0).probability()).isCloseTo(0.5, within(0.025));
  }

  @Test
  void aFieldThatIsKnownHasACertainOptimum() {
    BayesianOptimisation search =
        Rings.search(Rings.model(0).baseline(x -> x[0] * (0.8 - x[0])), Goal.MAXIMUM);
    Optimum optimum = search.optimum();
    assertThat(optimum.peaks()).extracting(Optimum.Peak::site).containsExactly(Sensor.at(0.4));
    assertThat(optimum.interval().lower()).isCloseTo(0.16, within(1e-12));
    assertThat(search.ask(3)).startsWith(Sensor.at(0.4)).doesNotHaveDuplicates();
  }

  @Test
  void theIntervalsHoldTheTrueMaximumAsOftenAsTheySay() {
    Model model =
        Rings.model(1).dynamics(Rings.drift(0)).disturbance(Periodic.of(1, 0, 0.6)).build();
    ProjectedModel projected = model.project(BasisType.FOURIER.on(Rings.RING, 17));
    List<Sensor> fine = Rings.RING.centres(1000).stream().map(Sensor::at).toList();
    RandomGenerator random = new SplittableRandom(1);
    Probe probe = new Probe(model, projected.basis(), fine);
    int places = 0;
    int values = 0;
    for (double[] truth : new Filter(projected).estimate().sample(probe, 100, random)) {
      BayesianOptimisation search =
          BayesianOptimisation.of(model, Method.dense(projected), Goal.MAXIMUM);
      search.tell(
          IntStream.range(0, 10)
              .mapToObj(k -> fine.get(100 * k).reads(truth[100 * k] + 0.1 * random.nextGaussian()))
              .toList());
      Optimum optimum = search.optimum();
      int best =
          IntStream.range(0, 1000)
              .boxed()
              .max(Comparator.comparingDouble(i -> truth[i]))
              .orElseThrow();
      double x = fine.get(best).position()[0];
      places +=
          optimum.peaks().stream().anyMatch(peak -> peak.intervals().get(0).contains(x)) ? 1 : 0;
      values += optimum.interval().contains(truth[best]) ? 1 : 0;
    }
    assertThat(places).isBetween(89, 99);
    assertThat(values).isBetween(89, 99);
  }
}
