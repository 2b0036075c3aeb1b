package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The catalog's covariances, and their projections against integrals taken another way. */
class CovarianceTest {
  private static final Box PLANE = Domain.box(new Axis("x", -1, 1), new Axis("y", 10, 13));

  private static Projector projector(Basis basis) {
    return new Projector(
        basis,
        warning -> {
          throw new AssertionError(warning);
        });
  }

  @Test
  void valuesFollowTheDefinitions() {
    // The Matérn values are 2^(1−ν) z^ν K_ν(z) / Γ(ν), with the Bessel function of SciPy.
    double[] x = {0.1, 0.2};
    double[] y = {0.4, 1.0};
    assertThat(Matern.of(0.5, 2, 0.5, 2).value(x, y)).isCloseTo(0.972424273358869, within(1e-14));
    assertThat(Matern.of(1.5, 2, 0.5, 2).value(x, y)).isCloseTo(1.2899882062090398, within(1e-14));
    assertThat(Matern.of(2.5, 2, 0.5, 2).value(x, y)).isCloseTo(1.387459679596339, within(1e-14));
    assertThat(RationalQuadratic.of(0.7, 2, 0.5, 2).value(x, y))
        .isCloseTo(1.6032777315271065, within(1e-14));
    // A quarter and a half of a period: the squared sines are 1/2 and 1.
    assertThat(Periodic.of(1, 2, 0.5, 2).withPeriod(1.2, 1.6).value(x, y))
        .isCloseTo(2 * Math.exp(-4.5), within(1e-14));
  }

  static Stream<Covariance> isotropic() {
    return Stream.of(
        Matern.of(0.5, 2, 0.3, 0.8),
        Matern.of(1.5, 2, 0.05),
        Matern.of(2.5, 2, 40),
        RationalQuadratic.of(0.01, 2, 0.3, 0.8),
        RationalQuadratic.of(1e6, 2, 0.5),
        Matern.of(0.5, 1, 0.7).times(Periodic.of(1.5, 2, 2)).plus(SquaredExponential.of(1, 1)));
  }

  @ParameterizedTest
  @MethodSource("isotropic")
  void termsAddUpToTheFunction(Covariance covariance) {
    List<List<Covariance>> terms = covariance.terms(PLANE);
    double[] x = {-1, 10};
    for (double[] y : PLANE.grid(7)) {
      double sum = 0;
      for (List<Covariance> term : terms) {
        sum +=
            term.get(0).value(new double[] {x[0]}, new double[] {y[0]})
                * term.get(1).value(new double[] {x[1]}, new double[] {y[1]});
      }
      assertThat(sum).isCloseTo(covariance.value(x, y), within(1e-9));
    }
  }

  /** The covariance of two bins' means is an integral over the lag, with a tent as its weight. */
  @ParameterizedTest
  @MethodSource("isotropic")
  void binsInThePlaneMatchAnIntegralOverTheLag(Covariance covariance) {
    DMatrixRMaj lambda = covariance.project(projector(BasisType.BINS.on(PLANE, 4, 5)));
    for (int[] bin : new int[][] {{0, 0}, {0, 1}, {1, 1}, {3, 2}}) {
      double sum = 0;
      for (double[] u : GRADED) {
        for (double[] v : GRADED) {
          double[] lag = {0.5 * (bin[0] + u[0]), 0.6 * (bin[1] + v[0])};
          sum += u[1] * v[1] * covariance.value(lag, new double[2]);
        }
      }
      assertThat(lambda.get(0, 5 * bin[0] + bin[1]))
          .isCloseTo(sum, within(2e-9 * lambda.get(0, 0)));
    }
  }

  /** Nodes and weights for ∫ (1 − |u|) f(u) du, by tanh-sinh on each side of zero. */
  private static final List<double[]> GRADED =
      IntStream.rangeClosed(-48, 48)
          .boxed()
          .flatMap(
              i -> {
                double u = 1 / (1 + Math.exp(-Math.PI * Math.sinh(i / 16.0)));
                double weight = Math.PI / 16 * Math.cosh(i / 16.0) * u * (1 - u) * (1 - u);
                return Stream.of(new double[] {u, weight}, new double[] {-u, weight});
              })
          .toList();

  /** Far from the walls, ∫ exp(−r/ℓ) over space is 8πℓ³ and over the plane 2πℓ². */
  @ParameterizedTest
  @EnumSource(names = {"FOURIER", "COSINE", "BINS", "HAT", "NRBF"})
  void roughCovariancesHaveTheirMassOnEveryBasisWithConstants(BasisType type) {
    Box cube = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1), new Axis("z", 0, 2));
    for (Box box : List.of(PLANE, cube)) {
      Projector projector = projector(type.on(box, 3));
      double[] one = projector.coefficients(Field.constant(1));
      DMatrixRMaj weights = CommonOps_DDRM.mult(projector.gram(), new DMatrixRMaj(one), null);
      DMatrixRMaj row = projector.crossCovariance(Matern.of(0.5, 1, 0.01), box.grid(1));
      double mass = box.dimension() == 2 ? 2 * Math.PI * 1e-4 : 8 * Math.PI * 1e-6;
      assertThat(CommonOps_DDRM.mult(row, weights, null).get(0))
          .isCloseTo(mass, within(1e-8 * mass));
    }
  }

  @ParameterizedTest
  @EnumSource
  void lagIntegralsMatchThoseOfAPlainFunction(BasisType type) {
    Projector projector = projector(type.on(Domain.interval(2, 5), 9));
    for (Covariance covariance :
        List.of(
            Matern.of(0.5, 1, 0.4),
            RationalQuadratic.of(0.5, 1, 0.1).times(Periodic.of(0.7, 1, 1)).times(3))) {
      Covariance plain = (x, y) -> covariance.value(x, y);
      Fields.assertSame(covariance.project(projector), plain.project(projector), 1e-7);
      double[] at = {3.1};
      assertThat(projector.crossCovariance(covariance, List.of(at)).data)
          .containsExactly(projector.coefficients(s -> covariance.value(at, s)), within(1e-9));
    }
  }

  @Test
  void narrowPeriodicPeaksAreAllFound() {
    // Over whole periods the mean is exp(−1/ℓ²) I₀(1/ℓ²), here by its asymptotic series.
    double z = 1e4;
    double mean = (1 + 1 / (8 * z) + 9 / (128 * z * z)) / Math.sqrt(2 * Math.PI * z);
    Projector projector = projector(BasisType.BINS.on(Domain.interval(0, 1), 2));
    assertThat(Periodic.of(0.1, 1, 0.01).project(projector).data)
        .containsExactly(new double[] {mean, mean, mean, mean}, within(1e-9 * mean));
  }

  @Test
  void aThousandPeriodsAverageOut() {
    // exp(−1) I₀(1).
    double mean = 0.4657596075936404;
    Projector projector = projector(BasisType.BINS.on(Domain.interval(0, 1), 2));
    Covariance fast = Periodic.of(0.001, 1, 1);
    assertThat(fast.project(projector).get(0, 1)).isCloseTo(mean, within(1e-10));
    assertThat(projector.crossCovariance(fast, List.of(new double[] {0.3})).get(0))
        .isCloseTo(mean, within(1e-10));
  }

  @Test
  void whiteNoiseIsADeltaForTheDomainsMeasure() {
    Covariance white = Covariance.white(3).times(Matern.of(1.5, 2, 1));
    Projector bins = projector(BasisType.BINS.on(PLANE, 2, 3));
    DMatrixRMaj expected = CommonOps_DDRM.identity(6);
    CommonOps_DDRM.scale(6, expected);
    Fields.assertSame(white.project(bins), expected, 1e-8);
    assertThat(bins.crossCovariance(white, List.of(new double[] {-0.5, 11.5})).data)
        .containsExactly(new double[] {0, 6, 0, 0, 0, 0}, within(1e-8));
    PointSet points = Domain.points(PLANE.grid(2));
    assertThat(white.project(projector(Basis.indicators(points))).data)
        .containsExactly(CommonOps_DDRM.diag(6, 6, 6, 6).data);
  }

  @Test
  void correlatedComponentsProjectLikeTheirFunction() {
    StateCovariance joint =
        StateCovariance.correlated(new double[][] {{4, -1}, {-1, 0.5}}, Matern.of(2.5, 1, 0.5));
    assertThat(joint.value(0, new double[] {1}, 1, new double[] {1})).isCloseTo(-1, within(1e-15));
    Projector projector = projector(BasisType.HAT.on(Domain.interval(0, 1), 4));
    StateCovariance plain =
        new StateCovariance() {
          @Override
          public int components() {
            return 2;
          }

          @Override
          public double value(int i, double[] x, int j, double[] y) {
            return joint.value(i, x, j, y);
          }
        };
    Fields.assertSame(projector.covariance(joint), projector.covariance(plain), 1e-8);
    assertThatThrownBy(
            () -> StateCovariance.correlated(new double[][] {{1, 2}, {2, 1}}, Covariance.zero()))
        .hasMessageContaining("not positive semidefinite");
  }
}
