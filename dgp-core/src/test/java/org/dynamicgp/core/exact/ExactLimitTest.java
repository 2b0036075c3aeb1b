package org.dynamicgp.core.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.fixture.Covariances.matern;
import static org.dynamicgp.core.fixture.Covariances.periodic;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;
import static org.dynamicgp.core.fixture.SmoothModels.LINE;
import static org.dynamicgp.core.fixture.SmoothModels.onWaves;
import static org.dynamicgp.core.fixture.SmoothModels.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.EstimatorComparison;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.fixture.Wave;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Multiplier;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Symbol;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The exact DGP is the projected filter where that is exact, and its limit elsewhere. */
@Tag("one-path")
class ExactLimitTest {

  private static final ExactFilter HEAT = EstimatorComparison.run(ExactFilter.of(heat()), 5);

  private static DMatrixRMaj positive(int size, Random random) {
    DMatrixRMaj root = RandomMatrices_DDRM.rectangleGaussian(size, size, 0, 0.3, random);
    return CommonOps_DDRM.multTransB(root, root, null);
  }

  /** The two lemmas on separable kernels: the covariance and the mean stay in the basis. */
  @ParameterizedTest
  @EnumSource(names = {"FOURIER", "RBF", "BINS"})
  void separableKernelsMakeTheProjectedFilterExact(BasisType type) {
    Basis basis = type.on(LINE, 4);
    Random random = new Random(1);
    Field mean =
        x -> {
          double[] values = new double[4];
          basis.evaluate(x, values);
          return values[0] - 2 * values[3];
        };
    DMatrixRMaj kernel = RandomMatrices_DDRM.rectangleGaussian(8, 8, 0, 0.3, random);
    Model model =
        Model.on(LINE)
            .dynamics(Dynamics.of(List.of("a", "b"), Operator.separable(basis, kernel)))
            .priorMean(mean)
            .priorCovariance(StateCovariance.separable(basis, positive(8, random)))
            .disturbance(StateCovariance.separable(basis, positive(8, random)))
            .noise(Noise.correlated(matern(0.5, 0.1, 0.5)))
            .build();
    EstimatorComparison.assertAgree(
        EstimatorComparison.run(ExactFilter.of(model), 4),
        EstimatorComparison.run(new Filter(model.project(basis)), 4),
        1e-10);
  }

  private static Model heat() {
    return Model.on(LINE)
        .dynamics(Flow.heat(0.00245))
        .priorMean(x -> Math.abs(x[0]) < 0.05 ? 10 : 0)
        .priorCovariance(squaredExponential(1, 0.7))
        .disturbance(squaredExponential(0.1, 0.3))
        .noise(Noise.white(0.1))
        .build();
  }

  @ParameterizedTest
  @EnumSource
  void theProjectedFilterConvergesOnTheHeatModel(BasisType type) {
    ExactFilter exact = HEAT;
    Model model = exact.model();
    List<Sensor> grid = Arrays.stream(LINE.axis(0).centres(500)).mapToObj(Sensor::at).toList();
    double[] errors =
        IntStream.of(8, 32, 128)
            .mapToObj(
                size -> EstimatorComparison.run(new Filter(model.project(type.on(LINE, size))), 5))
            .mapToDouble(
                filter ->
                    Math.sqrt(
                        EstimatorComparison.differences(exact, filter, grid)
                            .map(d -> d * d)
                            .average()
                            .orElseThrow()))
            .toArray();
    // The slowest are the sines, whose L2 error for a field that is not zero at the ends is 1/√M.
    assertThat(errors[1]).isLessThan(0.6 * errors[0]);
    assertThat(errors[2]).isLessThan(0.6 * errors[1]);
    assertThat(exact.error()).isLessThan(1e-8);
  }

  /** The step is a quarter of the domain, so that fronts meet the walls exactly. */
  @ParameterizedTest
  @EnumSource(names = {"PERIODIC", "DIRICHLET", "NEUMANN"})
  void wavesFollowTheirModes(Boundary boundary) {
    Model model = smooth(Wave.of(0.5).withBoundary(boundary), boundary).build();
    EstimatorComparison.assertAgree(
        EstimatorComparison.run(ExactFilter.of(model, 128), 5),
        EstimatorComparison.run(onWaves(model, boundary), 5),
        1e-6);
  }

  static Stream<Dynamics> periodicDynamics() {
    Boundary ring = Boundary.PERIODIC;
    return Stream.of(
        Flow.heat(0.002).withVelocity(0.3).withBoundary(ring),
        Flow.heat(0).withVelocity(-0.7).withDecay(0.1).withBoundary(ring));
  }

  @ParameterizedTest
  @MethodSource("periodicDynamics")
  void inputsAveragesAndShortStepsAgreeWithTheModes(Dynamics dynamics) {
    Model model =
        smooth(dynamics, Boundary.PERIODIC)
            .baseline(x -> 5 + x[0])
            .input(Input.of("heater", x -> Math.cos(Math.PI * x[0])).withGain(2))
            .build();
    ExactFilter exact = ExactFilter.of(model);
    Filter projected = onWaves(model, Boundary.PERIODIC);
    Sensor average = Sensor.average(Domain.interval(0.1, 0.4));
    for (Estimator estimator : List.of(exact, projected)) {
      estimator.update(List.of(average.reads(5.5).withSd(0.2), Sensor.at(0).reads(Double.NaN)));
      estimator.predict(0.3, 1.5).update(EstimatorComparison.readings(model, 0));
      estimator.update(EstimatorComparison.readings(model, 1)).predict(1, -1);
      estimator.copy().update(EstimatorComparison.readings(model, 2)).predict(1);
      estimator.predict(0.7, 0.2);
    }
    EstimatorComparison.assertAgree(exact, projected, 1e-8);
    assertThat(EstimatorComparison.distance(exact, projected, List.of(average))).isLessThan(1e-8);
  }

  @Test
  void correlatedComponentsInThePlaneAgreeWithTheModes() {
    Box box = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 2));
    Covariance shape = periodic(1, 4, 1, 2);
    // Two components that diffuse at different rates, and turn into each other.
    Symbol rates =
        k -> {
          double squared = k[0] * k[0] + k[1] * k[1];
          return new ZMatrixRMaj(2, 2, true, -0.05 * squared, 0, 1, 0, -1, 0, -0.02 * squared, 0);
        };
    Model model =
        Model.on(box)
            .dynamics(
                Dynamics.of(
                    List.of("a", "b"), Multiplier.on(box, Boundary.PERIODIC, rates.exponential(1))))
            .priorCovariance(StateCovariance.correlated(new double[][] {{1, 0.5}, {0.5, 2}}, shape))
            .disturbance(shape.times(0.1))
            .noise(Noise.white(0.1))
            .build();
    EstimatorComparison.assertAgree(
        EstimatorComparison.run(ExactFilter.of(model), 2),
        EstimatorComparison.run(new Filter(model.project(BasisType.FOURIER.on(box, 11))), 2),
        1e-7);
  }

  @Test
  void aFiniteDomainIsItsOwnMesh() {
    PointSet points = Domain.points(LINE.grid(5));
    Model model =
        Model.on(points)
            .dynamics(Dynamics.of((x, s) -> 0.3 * Math.cos(x[0] - 2 * s[0])))
            .priorCovariance(matern(1.5, 1, 1))
            .disturbance(Covariance.white(0.2))
            .noise(Noise.white(0.1))
            .build();
    List<Estimator> both =
        List.of(ExactFilter.of(model), new Filter(model.project(Basis.indicators(points))));
    both.forEach(
        e ->
            e.update(List.of(Sensor.at(0.5).reads(1)))
                .predict(1)
                .update(List.of(Sensor.at(0).reads(2))));
    assertThat(
            EstimatorComparison.distance(
                both.get(0), both.get(1), LINE.grid(5).stream().map(Sensor::at).toList()))
        .isLessThan(1e-12);
  }
}
