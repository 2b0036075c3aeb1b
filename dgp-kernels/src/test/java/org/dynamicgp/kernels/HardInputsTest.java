package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Situations that break other Kalman and GP libraries. */
@Tag("both-paths")
class HardInputsTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final double[] SENSORS = {0.2, 0.5, 0.8};

  private static Model.Builder heat() {
    return Model.on(LINE)
        .dt(0.1)
        .dynamics(Heat.of(0.01))
        .priorCovariance(SquaredExponential.of(1, 0.2))
        .disturbance(SquaredExponential.of(0.01, 0.2))
        .noise(Noise.white(0.01));
  }

  private static Filter filter(Model.Builder model, BasisType type) {
    return new Filter(model.build().project(type.on(LINE, 32)));
  }

  private static Model.Builder exact() {
    return heat().dynamics(new Identity(0)).disturbance(Covariance.zero()).noise(Noise.white(0));
  }

  private static void assertCovariance(Estimate estimate) {
    DMatrixRMaj psi = estimate.coefficientCovariance();
    assertThat(psi.data).isEqualTo(CommonOps_DDRM.transpose(psi, null).data);
    double scale = CommonOps_DDRM.elementMaxAbs(psi);
    // The shift keeps EJML's eigensolver away from singular input.
    DMatrixRMaj shifted =
        CommonOps_DDRM.add(CommonOps_DDRM.identity(psi.numRows), 1 / scale, psi, null);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(false, true);
    assertThat(eigen.decompose(shifted)).isTrue();
    assertThat(
            IntStream.range(0, psi.numRows)
                .mapToDouble(i -> eigen.getEigenvalue(i).real - 1)
                .min()
                .orElseThrow())
        .isGreaterThan(-1e-11);
    for (double[] x : LINE.grid(11)) {
      assertThat(estimate.mean(x)).isFinite();
      assertThat(estimate.variance(x)).isFinite().isNotNegative();
    }
  }

  @ParameterizedTest
  @CsvSource({"DIRICHLET,SINE,0.37", "PERIODIC,FOURIER,1", "OPEN,FOURIER,0.37"})
  void anUndampedWaveWithAVaguePriorAndSharpSensorsStaysSound(
      Boundary boundary, BasisType type, double speed) {
    ProjectedModel model =
        exact()
            .dynamics(Wave.of(speed).withBoundary(boundary))
            .priorMean(x -> Math.sin(2 * Math.PI * x[0]), Field.constant(0))
            .priorCovariance(SquaredExponential.of(1e8, 0.2))
            .noise(Noise.white(1e-10))
            .build()
            .project(type.on(LINE, 32));
    Filter filter = new Filter(model);
    Probe probe =
        new Probe(
            model.model(), model.basis(), Arrays.stream(SENSORS).mapToObj(Sensor::at).toList());
    double[] truth = Arrays.stream(model.priorMean()).map(z -> 3 * z).toArray();
    Random random = new Random(1);
    for (int step = 0; step < 10_000; step++) {
      double[] exact = probe.read(truth);
      Estimate estimate =
          filter
              .update(
                  IntStream.range(0, 3)
                      .mapToObj(
                          i -> Sensor.at(SENSORS[i]).reads(exact[i] + 1e-5 * random.nextGaussian()))
                      .toList())
              .estimate();
      if (step < 40 || step % 500 == 499) {
        assertCovariance(estimate);
        assertThat(estimate.means(probe)).containsExactly(exact, within(5e-5));
        assertThat(Arrays.stream(estimate.variances(probe)).boxed())
            .allMatch(variance -> variance > 0 && variance < 1.001e-10);
      }
      filter.predict();
      truth = model.transition().apply(truth);
    }
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void anExactRepeatChangesNothingAndAContradictionIsNamed(BasisType type) {
    for (double unit : new double[] {1e-9, 1, 1e9}) {
      Filter filter =
          filter(exact().priorCovariance(SquaredExponential.of(unit * unit, 0.2)), type);
      Estimate first = filter.update(Sensor.at(0.5).reads(0.5 * unit)).estimate();
      double likelihood = filter.logLikelihood();
      filter.predict();
      Estimate second = filter.update(Sensor.at(0.5).reads(0.5 * unit)).estimate();

      assertThat(first.mean(0.5)).isCloseTo(0.5 * unit, within(1e-13 * unit));
      assertThat(second.coefficients()).isEqualTo(first.coefficients());
      assertThat(second.coefficientCovariance().data).isEqualTo(first.coefficientCovariance().data);
      assertThat(filter.logLikelihood()).isEqualTo(likelihood);
      // A noisy reading in between must not make the filter forget what is certain.
      filter.update(Sensor.at(0.1).reads(unit).withSd(unit));
      assertThatThrownBy(
              () -> filter.update(Sensor.at(0.5).reads(0.6 * unit).withSource(() -> "file:4")))
          .hasMessageContainingAll("file:4: the reading", "at 0.5 contradicts");
    }
  }

  @Test
  void repeatsAndContradictionsWithinOneStepAreTreatedAlike() {
    Reading half = Sensor.at(0.5).reads(0.5);

    assertThat(filter(exact(), BasisType.FOURIER).update(half, half).estimate().coefficients())
        .isEqualTo(filter(exact(), BasisType.FOURIER).update(half).estimate().coefficients());
    assertThatThrownBy(
            () -> filter(exact(), BasisType.FOURIER).update(half, half, Sensor.at(0.5).reads(0.6)))
        .hasMessageContainingAll("the reading 0.6 at 0.5", "fix that value at 0.5");
  }

  @Test
  void anExactReadingWhereEveryFunctionVanishesSaysNothing() {
    for (double end : new double[] {0, 1}) {
      Filter filter = filter(exact(), BasisType.SINE);
      double[] before = filter.estimate().coefficientCovariance().data;

      assertThat(filter.update(Sensor.at(end).reads(0)).estimate().coefficientCovariance().data)
          .isEqualTo(before);
      assertThatThrownBy(() -> filter.update(Sensor.at(end).reads(0.1)))
          .hasMessageContaining("contradicts");
    }
  }

  @Test
  void aVaguePriorAveragesItsReadingsUntilPrecisionRunsOutAndThenSaysSo() {
    Function<Double, Filter> vague =
        variance ->
            filter(
                exact().noise(Noise.white(1)).priorCovariance(SquaredExponential.of(variance, 0.2)),
                BasisType.COSINE);
    List<Reading> readings = List.of(Sensor.at(0.5).reads(1), Sensor.at(0.5).reads(2));

    assertThat(vague.apply(1e20).update(readings).estimate().mean(0.5))
        .isCloseTo(1.5, within(1e-4));
    assertThatThrownBy(() -> vague.apply(1e40).update(readings))
        .hasMessageContainingAll("the reading 2 at 0.5", "double precision");
  }

  @Test
  void missingValuesAreTheSameAsNoRows() {
    Filter with = filter(heat(), BasisType.FOURIER);
    Filter without = filter(heat(), BasisType.FOURIER);

    with.update(
        Sensor.at(0.2).reads(1), Sensor.at(0.5).reads(Double.NaN), Sensor.at(0.8).reads(0.3));
    with.predict();
    with.update(Sensor.at(0.2).reads(Double.NaN), Sensor.at(0.5).reads(Double.NaN));
    without.update(Sensor.at(0.2).reads(1), Sensor.at(0.8).reads(0.3));
    without.predict();

    assertThat(with.estimate().coefficients()).isEqualTo(without.estimate().coefficients());
    assertThat(with.estimate().coefficientCovariance().data)
        .isEqualTo(without.estimate().coefficientCovariance().data);
    assertThat(with.logLikelihood()).isEqualTo(without.logLikelihood()).isNegative();
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void singularCovariancesAreAcceptedAndIndefiniteOnesRefusedByName(BasisType type) {
    for (Covariance singular :
        List.<Covariance>of(
            (x, y) -> (1 + x[0]) * (1 + y[0]),
            SquaredExponential.of(1, 10),
            SquaredExponential.of(1, 1e9))) {
      Filter filter = filter(heat().priorCovariance(singular).disturbance(singular), type);
      filter.update(Sensor.at(0.2).reads(1), Sensor.at(0.8).reads(1));
      assertCovariance(filter.predict().estimate());
    }
    Covariance indefinite = (x, y) -> 1 - 3 * Math.pow(x[0] - y[0], 2);
    assertThatThrownBy(() -> filter(heat().priorCovariance(indefinite), type))
        .hasMessage("prior.covariance: the covariance is not positive semidefinite");
    assertThatThrownBy(() -> filter(heat().disturbance((x, y) -> -1e-30), type))
        .hasMessage("disturbance: the covariance is not positive semidefinite");
    assertThatThrownBy(() -> filter(heat().disturbance((x, y) -> x[0]), type))
        .hasMessage("disturbance: the covariance is not symmetric");
  }

  /** Monomials, whose Gram matrix is Hilbert's, or the Chebyshev polynomials of the same span. */
  private record Powers(Axis axis, int size, boolean monomials) implements AxisBasis {
    @Override
    public void evaluate(double x, double[] values) {
      for (int i = 0; i < size; i++) {
        values[i] = monomials ? Math.pow(x, i) : Math.cos(i * Math.acos(2 * x - 1));
      }
    }
  }

  @Test
  void aBadlyConditionedBasisGivesTheEstimateOfAGoodOneWithTheSameSpan() {
    List<Estimate> estimates = new ArrayList<>();
    for (boolean monomials : new boolean[] {true, false}) {
      Filter filter =
          new Filter(
              heat()
                  .disturbance(SquaredExponential.of(0.01, 3))
                  .build()
                  .project(Basis.product(new Powers(LINE.axis(0), 8, monomials))));
      filter.update(Sensor.at(0.2).reads(1), Sensor.at(0.8).reads(0.3));
      estimates.add(filter.predict().estimate());
    }

    assertThat(estimates.get(0).mean(0.5)).isCloseTo(estimates.get(1).mean(0.5), within(1e-6));
    assertThat(estimates.get(0).sd(0.5)).isCloseTo(estimates.get(1).sd(0.5), within(1e-6));
    assertThatThrownBy(
            () -> heat().build().project(Basis.product(new Powers(LINE.axis(0), 14, true))))
        .hasMessageStartingWith("basis: its functions are not linearly independent");
  }

  @Test
  void exactReadingsThatARankOnePriorRulesOutAreAContradiction() {
    Filter filter = filter(exact().priorCovariance((x, y) -> 1), BasisType.FOURIER);
    filter.update(Sensor.at(0.2).reads(1), Sensor.at(0.5).reads(1));

    assertThatThrownBy(() -> filter.update(Sensor.at(0.8).reads(1.1)))
        .hasMessageContaining("contradicts");
  }

  @Test
  void aCovarianceThatShrinksByManyOrdersStaysSemidefinite() {
    Filter filter =
        filter(
            heat()
                .dynamics(Heat.of(1).withBoundary(Boundary.DIRICHLET))
                .disturbance(Covariance.zero()),
            BasisType.HAT);
    for (int step = 0; step < 1000; step++) {
      Estimate estimate = filter.update(Sensor.at(0.5).reads(0.1)).estimate();
      if (step < 100) {
        assertCovariance(estimate);
      }
      filter.predict();
    }
    assertThat(filter.estimate().sd(0.5)).isLessThan(1e-100);
  }

  @Test
  void dynamicsThatAmplifyRoundOffLeaveTheCovarianceSemidefinite() {
    Filter filter =
        filter(
            exact()
                .dynamics(Wave.of(46).withBoundary(Boundary.NEUMANN))
                .noise(Noise.white(1e-4))
                .priorCovariance(SquaredExponential.of(1, 100)),
            BasisType.RBF);
    Random random = new Random(1);
    for (int step = 0; step < 40; step++) {
      assertCovariance(
          filter
              .update(
                  Sensor.at(random.nextDouble()).reads(0), Sensor.at(random.nextDouble()).reads(0))
              .estimate());
      filter.predict();
    }
  }

  @Test
  void aCovarianceThatADisturbanceBarelyFeedsStaysSemidefinite() {
    Filter filter =
        filter(
            heat()
                .dynamics(new Identity(0))
                .disturbance(SquaredExponential.of(1e-20, 0.2))
                .priorCovariance(SquaredExponential.of(1, 1))
                .noise(Noise.white(1e-6)),
            BasisType.HAT);
    Random random = new Random(1);
    for (int step = 0; step < 2000; step++) {
      filter.update(Sensor.at(random.nextDouble()).reads(0));
      filter.predict();
    }
    assertCovariance(filter.estimate());
  }

  @Test
  void growthThatNoSensorSeesEndsInAnErrorAndNotInNan() {
    Filter filter = filter(heat().dynamics(new Identity(-50)), BasisType.COSINE);

    assertThatThrownBy(() -> IntStream.range(0, 1000).forEach(step -> filter.predict()))
        .hasMessageContaining("overflows at step");
    assertThat(filter.estimate().sd(0.5)).isFinite();
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void resultsDoNotDependOnUnitsOrOrigins(BasisType type) {
    for (boolean wave : new boolean[] {false, true}) {
      double[] plain = scaled(type, wave, 0, 1, 1, 1);
      assertThat(scaled(type, wave, 0, 1e-9, 1e7, 1e12)).containsExactly(plain, within(1e-8));
      assertThat(scaled(type, wave, -3e9, 1e9, 1e-9, 1e-15)).containsExactly(plain, within(1e-8));
      assertThat(scaled(type, wave, 6.2e6, 1, 1, 1)).containsExactly(plain, within(1e-6));
    }
  }

  private static double[] scaled(
      BasisType type, boolean wave, double origin, double length, double time, double value) {
    Box domain = Domain.interval(origin, origin + length);
    Dynamics dynamics =
        wave
            ? Wave.of(0.7 * length / time).withBoundary(Boundary.NEUMANN)
            : AdvectionDiffusion.of(0.01 * length * length / time)
                .withVelocity(0.3 * length / time)
                .withBoundary(Boundary.NEUMANN);
    Covariance[] prior = {
      SquaredExponential.of(value * value, 0.2 * length),
      SquaredExponential.of(Math.pow(value / time, 2), 0.2 * length)
    };
    Field[] means = {x -> x[0] - origin < 0.33 * length ? value : 0, Field.constant(0)};
    int count = wave ? 2 : 1;
    Model model =
        Model.on(domain)
            .dt(0.1 * time)
            .dynamics(dynamics)
            .baseline(Field.constant(1000 * value))
            .priorMean(Arrays.copyOf(means, count))
            .priorCovariance(Arrays.copyOf(prior, count))
            .disturbance(Arrays.copyOf(prior, count))
            .noise(Noise.white(1e-9 * value * value))
            .build();
    ProjectedModel projected = model.project(type.on(domain, 9));
    assertThat(projected.warnings()).noneMatch(warning -> warning.contains("quadrature"));
    Filter filter = new Filter(projected);
    for (double x : SENSORS) {
      filter.update(Sensor.at(origin + x * length).reads((1000 + x) * value));
      filter.predict();
    }
    double at = origin + 0.41 * length;
    return new double[] {
      filter.estimate().mean(at) / value,
      filter.estimate().sd(at) / value,
      filter.logLikelihood() + 3 * Math.log(value)
    };
  }
}
