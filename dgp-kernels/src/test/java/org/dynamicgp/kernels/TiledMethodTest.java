package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.filter.Trajectory;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.TimeStep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the tiled method with the dense one. */
class TiledMethodTest {
  static final int SIZE = 30;
  static final Box SQUARE = Domain.box(new Axis("x", 0, SIZE), new Axis("y", 0, SIZE));

  /** How the tiled estimates of a run compare with the dense ones. */
  record Comparison(
      double rmse,
      double means,
      double leastSd,
      double mostSd,
      double logLikelihood,
      List<Warning> warnings) {}

  static Model.Builder model(Box box, Dynamics dynamics) {
    return Model.on(box)
        .dynamics(dynamics)
        .priorCovariance(Matern.of(1.5, 1, 2.5))
        .disturbance(Matern.of(1.5, 0.2, 2.5))
        .noise(Noise.white(0.05));
  }

  static Dynamics flow(double... velocity) {
    return AdvectionDiffusion.of(0.15).withVelocity(velocity).withDecay(0.03);
  }

  /**
   * Returns which points are read in a step: all, a random share, or those outside random clouds.
   */
  static Predicate<double[]> pattern(String name, Random random) {
    if (!name.equals("clouds")) {
      return x -> random.nextDouble() < Double.parseDouble(name);
    }
    double[][] waves =
        Stream.generate(
                () ->
                    new double[] {
                      0.2 * random.nextGaussian(),
                      0.2 * random.nextGaussian(),
                      7 * random.nextDouble()
                    })
            .limit(8)
            .toArray(double[][]::new);
    return x ->
        Arrays.stream(waves).mapToDouble(w -> Math.cos(w[0] * x[0] + w[1] * x[1] + w[2])).sum()
            < 0.5;
  }

  /** Filters a simulated field, and forecasts it by some steps. */
  static Comparison compare(
      Model model, Basis basis, Method method, String pattern, int steps, int ahead) {
    Random random = new Random(1);
    ProjectedModel projected = model.project(basis);
    Trajectory truth = new Trajectory(projected, TimeStep.of(0, 1, 1), random);
    Estimator dense = new Filter(projected);
    Estimator tiled = method.start(model);
    Box box = (Box) model.domain();
    List<Sensor> cells =
        SensorSet.of(
            Grids.product(
                    box.axes().stream().map(axis -> axis.centres((int) axis.length())).toList())
                .stream()
                .map(Sensor::at)
                .toList());
    Probe probe = new Probe(model, basis, cells);
    double[] squares = new double[3];
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (int step = 0; step < steps + ahead; step++) {
      double[] field = probe.read(truth.coefficients());
      Predicate<double[]> seen = pattern(step < steps ? pattern : "0", random);
      List<Reading> readings =
          IntStream.range(0, field.length)
              .filter(i -> seen.test(cells.get(i).position()))
              .mapToObj(i -> cells.get(i).reads(field[i] + Math.sqrt(0.05) * random.nextGaussian()))
              .toList();
      Posterior exact = dense.update(readings).estimate();
      Posterior local = tiled.update(readings).estimate();
      double[][] means = {exact.means(cells), local.means(cells)};
      double[][] variances = {exact.variances(cells), local.variances(cells)};
      for (int i = 0; i < field.length; i++) {
        squares[0] += Math.pow(means[0][i] - field[i], 2);
        squares[1] += Math.pow(means[1][i] - field[i], 2);
        squares[2] += Math.pow(means[1][i] - means[0][i], 2) / variances[0][i];
        ratios.accept(Math.sqrt(variances[1][i] / variances[0][i]));
      }
      TimeStep span = TimeStep.of(step, 1, 1);
      truth.advance(span);
      dense.predict(span);
      tiled.predict(span);
    }
    return new Comparison(
        Math.sqrt(squares[1] / squares[0]),
        Math.sqrt(squares[2] / ratios.getCount()),
        ratios.getMin(),
        ratios.getMax(),
        tiled.logLikelihood() - dense.logLikelihood(),
        tiled.diagnostics());
  }

  static boolean isAboutTiles(Warning warning) {
    return warning.kind().equals(Warning.Kind.SMALL_TILES);
  }

  static void assertClose(Comparison comparison) {

    assertThat(comparison.rmse).as("%s", comparison).isBetween(0.99, 1.01);
    assertThat(comparison.means).as("%s", comparison).isLessThan(0.05);
    assertThat(comparison.leastSd).as("%s", comparison).isGreaterThan(0.9);
    assertThat(comparison.mostSd).as("%s", comparison).isLessThan(1.1);
    assertThat(comparison.warnings).noneMatch(TiledMethodTest::isAboutTiles);
  }

  @ParameterizedTest
  @CsvSource({
    "44, clouds, 0.8, 1.7",
    "44, 0.03, 0, 0",
    "44, 0.03, 7.5, -4.5",
    "30, 1, 7.5, -4.5",
    "30, 0.1, 27, 3"
  })
  void theTiledFilterIsCloseToTheDenseOne(int size, String pattern, double alongX, double alongY) {
    Box square = Domain.box(new Axis("x", 0, size), new Axis("y", 0, size));
    Basis basis = BasisType.BINS.on(square, size);

    assertClose(
        compare(
            model(square, flow(alongX, alongY)).build(),
            basis,
            Method.tiled(basis),
            pattern,
            7,
            2));
  }

  static Stream<Arguments> otherModels() {
    AdvectionDiffusion flow = AdvectionDiffusion.of(0.15).withVelocity(1.4, -2.6).withDecay(0.03);
    Covariance ring = Periodic.of(SIZE, 0.2, 0.5);
    Dynamics turning =
        Dynamics.changing(
            flow, step -> flow.withVelocity(3 * Math.cos(step.from()), 3 * Math.sin(step.from())));
    VaryingFlow whirl =
        VaryingFlow.of(Field.constant(0.15))
            .withVelocity(x -> 1 - 0.1 * (x[1] - 15), x -> 0.1 * (x[0] - 15));
    return Stream.of(
        Arguments.of(
            "insulated",
            BasisType.HAT,
            model(SQUARE, flow).ends("x", End.insulated(), End.insulated())),
        Arguments.of("at rest", BasisType.BINS, model(SQUARE, new Identity(0.05))),
        Arguments.of(
            "torus",
            BasisType.BINS,
            model(SQUARE, flow.withBoundary(Boundary.PERIODIC))
                .priorCovariance(ring)
                .disturbance(ring)),
        Arguments.of(
            "smooth",
            BasisType.BINS,
            model(SQUARE, turning).disturbance(SquaredExponential.of(0.2, 2))),
        Arguments.of("whirl", BasisType.BINS, model(SQUARE, whirl)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("otherModels")
  void otherModelsAreCloseToo(String name, BasisType type, Model.Builder model) {
    Basis basis = type.on(SQUARE, SIZE);

    assertClose(compare(model.build(), basis, Method.tiled(basis), "0.05", 5, 2));
  }

  @Test
  void theHaloGrowsForALongPrior() {
    Basis basis = BasisType.BINS.on(SQUARE, 24);
    Model model = model(SQUARE, flow(1, 1)).priorCovariance(SquaredExponential.of(4, 30)).build();
    assertClose(compare(model, basis, Method.tiled(basis), "0.02", 2, 0));
  }

  @Test
  void threeAxesAreCloseToo() {
    Box box = Domain.box(new Axis("x", 0, 16), new Axis("y", 0, 14), new Axis("z", 0, 3));
    Basis basis = BasisType.BINS.on(box, 16, 14, 3);
    Model model =
        model(box, flow(1.3, -2.2, 0.2))
            .priorCovariance(Matern.of(2.5, 1, 1.5))
            .disturbance(Matern.of(2.5, 0.2, 1.5))
            .build();

    Comparison comparison =
        compare(model, basis, Method.tiled(basis, List.of(4), List.of(4)), "0.1", 5, 1);

    assertThat(comparison.means).isLessThan(0.05);
    assertThat(List.of(comparison.leastSd, comparison.mostSd))
        .allMatch(ratio -> Math.abs(ratio - 1) < 0.1);
  }

  @Test
  void oneTileIsTheDenseFilterWithItsInputsTransformAndLikelihood() {
    Basis basis = BasisType.HAT.on(SQUARE, 9, 7);
    Model model =
        model(SQUARE, flow(1, 2))
            .priorMean(x -> 0.02 * x[0])
            .baseline(x -> 1 + 0.01 * x[1])
            .input(Input.of("heater", x -> Math.sin(0.1 * x[0])))
            .transform(Transform.log(1))
            .build();
    List<Sensor> sensors =
        List.of(
            Sensor.at(3, 4),
            Sensor.average(new double[] {10, 2}, new double[] {25, 9}),
            Sensor.at(30, 30).withSd(0.7));
    List<Estimator> both =
        List.of(
            Method.dense(basis).start(model),
            Method.tiled(basis, List.of(9), List.of(1)).start(model));

    for (Estimator each : both) {
      each.update(sensors.stream().map(sensor -> sensor.reads(2)).toList())
          .predict(1, 0.5)
          .predict(0.3, -1);
      each.update(
          List.of(
              Sensor.at(20, 20).reads(4),
              Sensor.at(20, 20).reads(3),
              Sensor.at(1, 1).reads(Double.NaN)));
    }

    assertThat(both.get(1).estimate().means(sensors))
        .containsExactly(both.get(0).estimate().means(sensors), within(1e-7));
    assertThat(both.get(1).estimate().variances(sensors))
        .containsExactly(both.get(0).estimate().variances(sensors), within(1e-7));
    assertThat(both.get(1).logLikelihood()).isCloseTo(both.get(0).logLikelihood(), within(1e-7));
  }

  @Test
  void aSavedStateGoesOnWithTheSameBitsAndOnlyWithItsModelAndMethod() {
    Basis basis = BasisType.BINS.on(SQUARE, 20);
    Model model = model(SQUARE, flow(1.9, -0.7)).build();
    Method method = Method.tiled(basis, List.of(5), List.of(3));
    List<Sensor> points = SQUARE.centres(5).stream().map(Sensor::at).toList();
    List<Reading> readings = points.stream().limit(9).map(sensor -> sensor.reads(1)).toList();
    Estimator filter = method.start(model).update(readings).predict(1);
    byte[] saved = filter.save(new byte[] {7});

    Method.Restored restored = method.restore(model, saved);
    Estimator resumed = restored.estimator().update(readings).predict(1);
    filter.update(readings).predict(1);

    assertThat(restored.note()).containsExactly(7);
    assertThat(resumed.estimate().means(points)).isEqualTo(filter.estimate().means(points));
    assertThat(resumed.estimate().variances(points)).isEqualTo(filter.estimate().variances(points));
    assertThat(resumed.logLikelihood()).isEqualTo(filter.logLikelihood());
    assertThatThrownBy(() -> Method.tiled(basis).restore(model, saved))
        .hasMessageEndingWith("differ in method");
    assertThatThrownBy(() -> Method.dense(basis).restore(model, saved))
        .hasMessageEndingWith("differ in method");
    assertThatThrownBy(
            () -> method.restore(model, Method.dense(basis).start(model).save(new byte[0])))
        .hasMessageEndingWith("differ in method");
    assertThatThrownBy(
            () ->
                method.restore(
                    model.toBuilder().disturbance(Matern.of(1.5, 0.2, 2.501)).build(), saved))
        .hasMessageEndingWith("differ in disturbance");
  }
}
