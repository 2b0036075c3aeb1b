package org.dynamicgp.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SignalEstimate;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Offsets;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.UnknownSignal;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Offsets and unknown signals against Gaussian process regression on all readings at once. */
class OffsetsAndSignalsTest {
  private static final double NOISE = 0.05;
  private static final Basis LEVEL = BasisType.COSINE.on(Rods.LINE, 1);
  private static final Covariance SPATIAL = squaredExponential(0.2, 0.4);

  private record Taken(double t, Reading reading) {}

  /** Returns the mean and the variance of a quantity, given its covariance with each reading. */
  private static double[] regress(
      List<Taken> all,
      ToDoubleBiFunction<Taken, Taken> among,
      ToDoubleFunction<Taken> cross,
      double variance) {
    int n = all.size();
    DMatrixRMaj k =
        Matrices.build(
            n, n, (i, j) -> among.applyAsDouble(all.get(i), all.get(j)) + (i == j ? NOISE : 0));
    DMatrixRMaj c = Matrices.build(n, 1, (i, j) -> cross.applyAsDouble(all.get(i)));
    DMatrixRMaj weights = new DMatrixRMaj(n, 1);
    CommonOps_DDRM.solve(k, c, weights);
    return new double[] {
      IntStream.range(0, n).mapToDouble(i -> weights.get(i) * all.get(i).reading.value()).sum(),
      variance - CommonOps_DDRM.dot(weights, c)
    };
  }

  private static Series series(List<Taken> all) {
    return Series.of(
        0,
        all.stream()
            .map(Taken::t)
            .distinct()
            .map(
                t ->
                    new Frame(
                        t, all.stream().filter(each -> each.t == t).map(Taken::reading).toList()))
            .toList());
  }

  private static double offsets(double t, Sensor a, double s, Sensor b) {
    return (a.equals(b) ? 0.5 : 0)
        + SPATIAL.value(a.position(), b.position()) * Math.exp(-0.3 * Math.abs(t - s));
  }

  @Test
  void lateTwinAndUnseenSensorsHaveTheOffsetsThatTheCovarianceImplies() {
    // B and its twin stand in one place, and C is first read late.
    Sensor late = Sensor.at(0.9).named("C");
    List<Sensor> sensors =
        List.of(Sensor.at(0.1), Sensor.at(0.4).named("B"), Sensor.at(0.4).named("twin"), late);
    Random random = new Random(4);
    List<Taken> all = new ArrayList<>();
    for (double t : new double[] {0, 1, 1.4, 3, 4}) {
      sensors.stream()
          .filter(sensor -> t >= 3 || !sensor.equals(late))
          .forEach(sensor -> all.add(new Taken(t, sensor.reads(random.nextGaussian()))));
    }
    ProjectedModel model =
        Model.on(Rods.LINE)
            .priorCovariance((x, y) -> 2)
            .noise(Noise.white(NOISE))
            .offsets(Offsets.independent(0.5))
            .offsets(new Offsets(SPATIAL, 0.3))
            .build()
            .project(LEVEL);
    ToDoubleBiFunction<Taken, Taken> among =
        (a, b) -> 2 + offsets(a.t, a.reading.sensor(), b.t, b.reading.sensor());
    List<Posterior> smoothed = new ArrayList<>();
    series(all)
        .smooth(model, Watch.at(new double[] {1, 4}, (t, estimate) -> smoothed.add(estimate)));

    for (Sensor sensor : List.of(sensors.get(2), late, Sensor.at(0.6))) {
      double[] expected =
          regress(all, among, each -> 2 + offsets(4, sensor, each.t, each.reading.sensor()), 2.7);
      assertThat(smoothed.get(1).withOffsets().means(List.of(sensor))[0])
          .isCloseTo(expected[0], within(1e-10));
      assertThat(smoothed.get(1).withOffsets().variances(List.of(sensor))[0])
          .isCloseTo(expected[1], within(1e-10));
    }
    double[] field = regress(all, among, each -> 2, 2);
    assertThat(smoothed.get(0).means(List.of(late))[0]).isCloseTo(field[0], within(1e-10));
    double[] twin =
        regress(all, among, each -> offsets(1, sensors.get(2), each.t, each.reading.sensor()), 0.7);
    assertThat(smoothed.get(0).signals())
        .extracting(SignalEstimate::name)
        .containsExactly("offset at 0.1", "offset B", "offset twin", "offset C");
    assertThat(smoothed.get(0).signals().get(2).mean()).isCloseTo(twin[0], within(1e-10));
    assertThat(smoothed.get(0).signals().get(2).sd()).isCloseTo(Math.sqrt(twin[1]), within(1e-10));

    // A run that is saved before the late sensor goes on as an unbroken one.
    Run first = new Run(new Filter(model), 0, Inputs.NONE, List.of());
    series(all).frames().subList(0, 3).forEach(first::advance);
    Run rest = Run.resume(SavedRun.read(first.save(""), model), Inputs.NONE, List.of());
    series(all).frames().forEach(rest::advance);
    assertThat(rest.logLikelihood()).isEqualTo(series(all).logLikelihood(model));
  }

  @Test
  void heightCountsInTheDistanceOfOffsetsAndInADriftingSlope() {
    BiFunction<Double, Double, Sensor> station =
        (x, height) -> Sensor.at(x).withCovariates(Map.of("height", height));
    List<Sensor> sensors =
        List.of(station.apply(0.1, 20.0), station.apply(0.15, 900.0), station.apply(0.8, 300.0));
    Random random = new Random(6);
    List<Taken> all = new ArrayList<>();
    for (double t : new double[] {0, 1, 1.4, 3, 4}) {
      sensors
          .subList(0, t < 3 ? 2 : 3)
          .forEach(sensor -> all.add(new Taken(t, sensor.reads(random.nextGaussian()))));
    }
    ProjectedModel model =
        Model.on(Rods.LINE)
            .priorCovariance((x, y) -> 2)
            .noise(Noise.white(NOISE))
            .covariates(List.of("height"))
            .signal("slope", UnknownSignal.randomWalk(0, 1e-3, 3e-7))
            .effects(
                (x, t, values) -> values.applyAsDouble("slope") * values.applyAsDouble("height"))
            .offsets(new Offsets(SPATIAL, 0.3, Map.of("height", 5e-4)))
            .build()
            .project(LEVEL);
    ToDoubleBiFunction<Taken, Taken> among =
        (a, b) -> {
          double h = a.reading.sensor().covariates().get("height");
          double g = b.reading.sensor().covariates().get("height");
          double apart = a.reading.sensor().position()[0] - b.reading.sensor().position()[0];
          double distance = Math.hypot(apart, 5e-4 * (h - g)) / 0.4;
          return 2
              + h * g * (1e-6 + 3e-7 * Math.min(a.t, b.t))
              + 0.2 * Math.exp(-distance * distance / 2 - 0.3 * Math.abs(a.t - b.t));
        };

    for (Sensor sensor : List.of(sensors.get(1), sensors.get(2), station.apply(0.12, 700.0))) {
      for (double time : new double[] {0, 2.5, 4, 6}) {
        Taken query = new Taken(time, sensor.reads(0));
        double[] expected =
            regress(
                all,
                among,
                each -> among.applyAsDouble(query, each),
                among.applyAsDouble(query, query));
        List<Posterior> found = new ArrayList<>();
        series(all)
            .smooth(
                model,
                Watch.at(new double[] {time}, (t, estimate) -> found.add(estimate.withOffsets())));
        assertThat(found.get(0).means(List.of(sensor))[0])
            .as("%s at %s", sensor, time)
            .isCloseTo(expected[0], within(1e-9));
        assertThat(found.get(0).variances(List.of(sensor))[0]).isCloseTo(expected[1], within(1e-9));
      }
    }
    Run first = new Run(new Filter(model), 0, Inputs.NONE, List.of());
    series(all).frames().subList(0, 3).forEach(first::advance);
    Run rest = Run.resume(SavedRun.read(first.save(""), model), Inputs.NONE, List.of());
    series(all).frames().forEach(rest::advance);
    assertThat(rest.logLikelihood()).isEqualTo(series(all).logLikelihood(model));
  }

  @Test
  void aRowOfCloseSensorsMayHaveSmoothOffsets() {
    Covariance smooth = squaredExponential(0.2, 0.1);
    List<Taken> all =
        IntStream.range(0, 100)
            .mapToObj(i -> new Taken(0, Sensor.at(i / 99.0).reads(Math.sin(i / 20.0))))
            .toList();
    Filter filter =
        new Filter(
            Model.on(Rods.LINE)
                .priorCovariance((x, y) -> 2)
                .noise(Noise.white(NOISE))
                .offsets(new Offsets(smooth, 0))
                .build()
                .project(LEVEL));
    series(all).filter(filter);

    double[] expected =
        regress(
            all,
            (a, b) ->
                2 + smooth.value(a.reading.sensor().position(), b.reading.sensor().position()),
            each -> 2,
            2);
    assertThat(filter.estimate().mean(0.5)).isCloseTo(expected[0], within(1e-7));
    assertThat(filter.estimate().variance(0.5)).isCloseTo(expected[1], within(1e-7));
  }

  static Stream<Arguments> signals() {
    DoubleBinaryOperator walk = (t, s) -> 4 + 0.3 * Math.min(t, s);
    DoubleBinaryOperator season =
        (t, s) ->
            (1 + 0.1 * Math.min(t, s))
                * (Math.cos(2 * Math.PI * (t - s) / 5) + Math.cos(4 * Math.PI * (t - s) / 5));
    return Stream.of(
        Arguments.of(UnknownSignal.constant(0, 2), (DoubleBinaryOperator) (t, s) -> 4),
        Arguments.of(UnknownSignal.randomWalk(0, 2, 0.3), walk),
        Arguments.of(
            UnknownSignal.autoregressive(0, 2, 3),
            (DoubleBinaryOperator) (t, s) -> 4 * Math.exp(-Math.abs(t - s) / 3)),
        Arguments.of(UnknownSignal.seasonal(5, 2, 1, 0.1), season),
        Arguments.of(
            UnknownSignal.randomWalk(0, 2, 0.3).plus(UnknownSignal.seasonal(5, 2, 1, 0.1)),
            (DoubleBinaryOperator)
                (t, s) -> walk.applyAsDouble(t, s) + season.applyAsDouble(t, s)));
  }

  @ParameterizedTest
  @MethodSource("signals")
  void aLeakIsFoundFromTheLevelThatItRaises(UnknownSignal signal, DoubleBinaryOperator covariance) {
    double[] times = {0, 1, 1.25, 2, 3, 4, 4.5, 5};
    // The level is the trapezoidal sum of the leak over the steps so far, times the gain.
    ToDoubleBiFunction<Double, ToDoubleFunction<Double>> level =
        (t, leak) ->
            IntStream.range(1, times.length)
                .filter(k -> times[k] <= t)
                .mapToDouble(
                    k ->
                        0.7
                            * (times[k] - times[k - 1])
                            * (leak.applyAsDouble(times[k]) + leak.applyAsDouble(times[k - 1]))
                            / 2)
                .sum();
    Random random = new Random(5);
    List<Taken> all =
        Arrays.stream(times)
            .mapToObj(t -> new Taken(t, Sensor.at(0.5).reads(t + random.nextGaussian())))
            .toList();
    ProjectedModel model =
        Model.on(Rods.LINE)
            .priorCovariance(Covariance.zero())
            .noise(Noise.white(NOISE))
            .signal("leak", signal)
            .input(Input.of("leak", Field.constant(1)).withGain(0.7))
            .build()
            .project(LEVEL);
    List<SignalEstimate> found = new ArrayList<>();
    series(all)
        .smooth(
            model, Watch.at(new double[] {2}, (t, estimate) -> found.addAll(estimate.signals())));

    double[] expected =
        regress(
            all,
            (a, b) ->
                level.applyAsDouble(
                    a.t, t -> level.applyAsDouble(b.t, s -> covariance.applyAsDouble(t, s))),
            each -> level.applyAsDouble(each.t, s -> covariance.applyAsDouble(2, s)),
            covariance.applyAsDouble(2, 2));
    assertThat(found)
        .singleElement()
        .satisfies(
            leak -> {
              assertThat(leak.mean()).isCloseTo(expected[0], within(1e-9));
              assertThat(leak.sd()).isCloseTo(Math.sqrt(expected[1]), within(1e-9));
            });
  }

  @Test
  void continuousTimingDoesNotDependOnTheStep() {
    // On cosines each coefficient is an Ornstein-Uhlenbeck process, and the first has the rate 0.4.
    List<double[]> results = new ArrayList<>();
    for (double dt : new double[] {0.07, 1, 9}) {
      ProjectedModel model =
          Rods.heat()
              .dt(dt)
              .dynamics(Flow.heat(0.05).withDecay(0.4).withBoundary(Boundary.NEUMANN))
              .priorMean(Field.constant(0))
              .input(Input.of("heater", x -> 2 * x[0]))
              .timing(Timing.CONTINUOUS)
              .build()
              .project(BasisType.COSINE.on(Rods.LINE, 16));
      Inputs heater = (from, to) -> new double[] {3};
      Series.of(0, List.of())
          .withInputs(heater)
          .filter(
              new Filter(model),
              Watch.at(
                  new double[] {2.3},
                  (t, estimate) -> {
                    Estimate field = (Estimate) estimate;
                    double kept = Math.exp(-0.4 * t);
                    assertThat(field.coefficients()[0])
                        .isCloseTo(3 * (1 - kept) / 0.4, within(1e-7));
                    assertThat(field.coefficientCovariance().get(0))
                        .isCloseTo(
                            kept * kept * model.priorCovariance().get(0)
                                + model.disturbance().get(0) * (1 - kept * kept) / 0.8,
                            within(1e-9));
                  }));
      Filter filter = new Filter(model);
      Series.of(0, Rods.frames(0, 0.31, 1.9, 2, 7.77)).withInputs(heater).filter(filter);
      results.add(new double[] {filter.estimate().mean(0.35), filter.estimate().sd(0.35)});
    }
    assertThat(results)
        .allSatisfy(each -> assertThat(each).containsExactly(results.get(0), within(1e-6)));
  }

  @Test
  void theExactMethodRefusesThemByName() {
    assertThatThrownBy(
            () -> Method.exact().start(Rods.heat().offsets(Offsets.independent(1)).build()))
        .hasMessageStartingWith("offsets: the exact DGP");
    assertThatThrownBy(() -> Method.exact().start(Rods.heat().timing(Timing.CONTINUOUS).build()))
        .hasMessageStartingWith("timing: the exact DGP");
  }
}
