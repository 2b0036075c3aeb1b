package org.dynamicgp.core.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.fixture.Covariances.matern;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.EstimatorComparison;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.fixture.Wave;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exact DGP against closed forms, on fields that no basis holds. */
@Tag("one-path")
class ExactFilterTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Covariance ROUGH = matern(0.5, 2, 0.2);
  private static final Field STEP = x -> x[0] > 0.31 && x[0] < 0.52 ? 3 : 0;

  /** A value at a point and a step. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Event(double[] x, int step) {}

  /** Conditions on all the readings at once, given the mean and covariance in space and time. */
  private static void assertIsRegression(
      Model model,
      int steps,
      ToDoubleFunction<Event> mean,
      ToDoubleBiFunction<Event, Event> covariance,
      double tolerance) {
    List<Reading> readings =
        IntStream.rangeClosed(0, steps)
            .boxed()
            .flatMap(t -> EstimatorComparison.readings(model, t).stream())
            .toList();
    int n = readings.size();
    List<Event> events =
        IntStream.range(0, n)
            .mapToObj(i -> new Event(readings.get(i).sensor().position(), i / 3))
            .toList();
    DMatrixRMaj joint = new DMatrixRMaj(n, n);
    DMatrixRMaj deviations = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      deviations.set(i, readings.get(i).value() - mean.applyAsDouble(events.get(i)));
      for (int j = 0; j < n; j++) {
        double noise =
            model
                .noise()
                .covariance(List.of(events.get(i).x, events.get(j).x))
                .get(0, i == j ? 0 : 1);
        joint.set(
            i,
            j,
            covariance.applyAsDouble(events.get(i), events.get(j)) + (i / 3 == j / 3 ? noise : 0));
      }
    }
    ExactFilter exact = EstimatorComparison.run(ExactFilter.of(model), steps);
    DMatrixRMaj inverse = joint.copy();
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj weights = CommonOps_DDRM.mult(inverse, deviations, null);
    assertThat(exact.logLikelihood())
        .isCloseTo(
            -0.5
                * (CommonOps_DDRM.dot(weights, deviations)
                    + Math.log(CommonOps_DDRM.det(joint))
                    + n * Math.log(2 * Math.PI)),
            within(100 * tolerance));
    List<Sensor> queries = EstimatorComparison.queries(model);
    double[] means = exact.estimate().means(queries);
    double[] variances = exact.estimate().variances(queries);
    for (int q = 0; q < means.length; q++) {
      Event at = new Event(queries.get(q).position(), steps);
      DMatrixRMaj cross =
          new DMatrixRMaj(
              events.stream().mapToDouble(e -> covariance.applyAsDouble(e, at)).toArray());
      assertThat(means[q])
          .isCloseTo(
              mean.applyAsDouble(at) + CommonOps_DDRM.dot(cross, weights), within(tolerance));
      assertThat(variances[q])
          .isCloseTo(
              covariance.applyAsDouble(at, at)
                  - CommonOps_DDRM.dot(cross, CommonOps_DDRM.mult(inverse, cross, null)),
              within(tolerance));
    }
    assertThat(exact.warnings()).isEmpty();
  }

  private static Model.Builder rough(Box box) {
    return Model.on(box).priorMean(STEP).priorCovariance(ROUGH).noise(Noise.white(0.05));
  }

  @Test
  void theIdentityIsRegressionInAnyDimension() {
    List<Axis> axes = List.of(new Axis("x", 0, 1), new Axis("y", -1, 0), new Axis("z", 5, 6));
    for (int dimension = 1; dimension <= 3; dimension++) {
      Model model =
          rough(new Box(axes.subList(0, dimension)))
              .baseline(x -> 7 * x[0])
              .noise(Noise.correlated(squaredExponential(0.3, 0.4).plus(Covariance.white(0.1))))
              .build();
      assertIsRegression(
          model, 30, e -> STEP.value(e.x) + 7 * e.x[0], (a, b) -> ROUGH.value(a.x, b.x), 1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"OPEN", "PERIODIC"})
  void pureAdvectionCarriesJumpsAndRoughFields(Boundary boundary) {
    Model model =
        rough(LINE)
            .dynamics(Flow.heat(0).withVelocity(0.15).withBoundary(boundary))
            .disturbance(ROUGH)
            .build();
    // Where the field of an event was at an earlier step; negative if it has flowed in since.
    BiFunction<Event, Integer, double[]> origin =
        (e, step) -> {
          double x = e.x[0] - 0.15 * (e.step - step);
          return new double[] {boundary == Boundary.OPEN ? x : x - Math.floor(x)};
        };
    assertIsRegression(
        model,
        8,
        e -> STEP.value(origin.apply(e, 0)),
        (a, b) ->
            IntStream.rangeClosed(0, Math.min(a.step, b.step))
                .filter(t -> origin.apply(a, t)[0] > 0 && origin.apply(b, t)[0] > 0)
                .mapToDouble(t -> ROUGH.value(origin.apply(a, t), origin.apply(b, t)))
                .sum(),
        1e-12);
  }

  /** Far from the ends, smoothing a squared exponential widens it. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.0005})
  void heatMatchesItsClosedFormEvenWithANarrowKernel(double width) {
    double spread = width * width;
    Model centred =
        Model.on(LINE)
            .dynamics(Flow.heat(0.5 * spread))
            .priorCovariance(tapered(0, 0))
            .disturbance(tapered(0, 0))
            .noise(Noise.white(0.05))
            .build();
    assertIsRegression(
        centred,
        3,
        e -> 0,
        (a, b) ->
            IntStream.rangeClosed(0, Math.min(a.step, b.step))
                .mapToDouble(
                    t -> tapered((a.step - t) * spread, (b.step - t) * spread).value(a.x, b.x))
                .sum(),
        1e-8);
  }

  /** A Gaussian in (x, y) around the centre, after each has been smoothed with some variance. */
  private static Covariance tapered(double first, double second) {
    double xx = 0.004 + first;
    double yy = 0.004 + second;
    double xy = 0.003;
    double determinant = xx * yy - xy * xy;
    return (x, y) -> {
      double u = x[0] - 0.5;
      double v = y[0] - 0.5;
      return 0.003
          * Math.exp(-0.5 * (yy * u * u - 2 * xy * u * v + xx * v * v) / determinant)
          / Math.sqrt(determinant);
    };
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.0005})
  void heatTurnsAJumpIntoAnErrorFunction(double width) {
    Model model =
        rough(LINE)
            .priorCovariance(Covariance.zero())
            .dynamics(Flow.heat(width * width / 4))
            .build();
    ExactFilter exact = ExactFilter.of(model).predict().predict();
    for (double x : new double[] {0.3, 0.31, 0.3104, 0.4, 0.55}) {
      double expected = 3 * new NormalDistribution(null, x, width).probability(0.31, 0.52);
      assertThat(exact.estimate().means(List.of(Sensor.at(x)))[0])
          .isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void aPluckedAndStruckStringKeepsItsCorners() {
    Model model =
        Model.on(LINE)
            .dynamics(Wave.of(0.1).withBoundary(Boundary.DIRICHLET))
            .priorMean(STEP, STEP)
            .priorCovariance(Covariance.zero())
            .noise(Noise.white(1))
            .build();
    ExactFilter exact = ExactFilter.of(model);
    for (int step = 0; step < 6; step++) {
      exact.predict();
    }
    // At x = 0.15 the left-going half of the step has come back upside down from −0.45, and the
    // blow's integral over [−0.45, 0.75] is that over [0.45, 0.52].
    assertThat(exact.estimate().means(List.of(Sensor.at(0.15), Sensor.of(1, new double[] {0.15}))))
        .containsExactly(new double[] {-1.5 + 3 * 0.07 / 0.2, -1.5}, within(1e-9));
    // On a front the velocity is that of one side, without the impulse.
    assertThat(exact.estimate().means(List.of(Sensor.of(1, new double[] {0.91})))[0])
        .isBetween(-1e-9, 1.5 + 1e-9);
  }

  /** A sawtooth's jump meets the seam exactly at the fourth step, and must not be lost there. */
  @Test
  void aWaveOnARingCarriesTheJumpAtItsSeam() {
    Model model =
        Model.on(LINE)
            .dynamics(Wave.of(0.25).withBoundary(Boundary.PERIODIC))
            .priorMean(x -> x[0], Field.constant(0))
            .priorCovariance(Covariance.zero())
            .noise(Noise.white(1))
            .build();
    ExactFilter exact = ExactFilter.of(model);
    for (int step = 0; step < 9; step++) {
      double expected = 0.5 * ((0.3 + 0.25 * step) % 1 + (0.3 + 0.75 * step) % 1);
      assertThat(exact.estimate().means(List.of(Sensor.at(0.3)))[0])
          .isCloseTo(expected, within(1e-10));
      exact.predict();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void resultsDoNotDependOnUnitsOrOrigin(boolean wave) {
    double[][] means = new double[2][];
    for (int i = 0; i < 2; i++) {
      double unit = i == 0 ? 1 : 1e-6;
      double origin = 1000 * i * unit;
      Model model =
          Model.on(Domain.interval(origin, origin + unit))
              .dynamics(wave ? Wave.of(0.13 * unit) : Flow.heat(0.002 * unit * unit))
              .priorMean(x -> Math.sin(3 * (x[0] - origin) / unit))
              .priorCovariance(matern(2.5, 1, 0.3 * unit))
              .noise(Noise.white(0.1))
              .build();
      ExactFilter exact = EstimatorComparison.run(ExactFilter.of(model), 3);
      means[i] = exact.estimate().means(EstimatorComparison.queries(model));
      assertThat(exact.warnings()).isEmpty();
    }
    assertThat(means[1]).containsExactly(means[0], within(1e-6));
  }

  @Test
  void aRepeatedExactReadingChangesNothingAndAContradictionIsNamed() {
    ExactFilter exact = ExactFilter.of(rough(LINE).noise(Noise.white(0)).build());
    double once = exact.update(List.of(Sensor.at(0.5).reads(0.5))).logLikelihood();
    assertThat(exact.predict().update(List.of(Sensor.at(0.5).reads(0.5))).logLikelihood())
        .isEqualTo(once);
    assertThatThrownBy(() -> exact.update(List.of(Sensor.at(0.5).reads(0.6))))
        .hasMessageContainingAll("the reading 0.6 at 0.5", "contradicts");
    assertThat(exact.estimate().means(List.of(Sensor.at(0.5)))[0]).isCloseTo(0.5, within(1e-14));
  }

  @Test
  void theStatedErrorCoversTheTrueOne() {
    Model model = rough(LINE).dynamics(Flow.heat(5e-5)).disturbance(ROUGH).build();
    ExactFilter coarse = EstimatorComparison.run(ExactFilter.of(model, 48), 3);
    double distance =
        EstimatorComparison.distance(
            coarse,
            EstimatorComparison.run(ExactFilter.of(model), 3),
            EstimatorComparison.queries(model));
    assertThat(distance).isBetween(1e-3, 2 * coarse.error());
    assertThat(coarse.warnings()).singleElement().asString().contains("not converged on 48 nodes");
  }

  @Test
  void whatCannotBeComputedIsRefusedWithTheReason() {
    assertThatThrownBy(() -> ExactFilter.of(rough(LINE).disturbance(Covariance.white(1)).build()))
        .hasMessageContaining("disturbance: white noise has no finite variance");
    Box cube = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1), new Axis("z", 0, 1));
    assertThatThrownBy(() -> ExactFilter.of(rough(cube).dynamics(Flow.heat(0.01)).build(), 200))
        .hasMessageContainingAll("8000000 nodes", "GB");
    assertThatThrownBy(
            () -> ExactFilter.of(rough(LINE).build()).update(List.of(Sensor.at(2).reads(0))))
        .hasMessageStartingWith("the position 2 is outside");
  }
}
