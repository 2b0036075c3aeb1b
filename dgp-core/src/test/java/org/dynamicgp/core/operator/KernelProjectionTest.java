package org.dynamicgp.core.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.covariance;
import static org.dynamicgp.core.Checks.inverse;
import static org.dynamicgp.core.Checks.plus;
import static org.dynamicgp.core.Checks.random;
import static org.dynamicgp.core.Checks.strict;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;
import static org.dynamicgp.core.Checks.values;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KernelProjectionTest {
  private static final Box LINE = Domain.interval(2, 3);
  private static final Axis AXIS = LINE.axis(0);
  private static final Box PLANE = Domain.box(AXIS, new Axis("y", 0, 2));

  private static Convolution gaussian(Axis axis, Boundary boundary, double shift, double sd) {
    return Convolution.on(axis, boundary)
        .plusDensity(
            shift, 9 * sd, r -> Math.exp(-0.5 * r * r / (sd * sd)) / (sd * Math.sqrt(2 * Math.PI)));
  }

  private static DMatrixRMaj matrix(Operator operator, Basis basis) {
    return operator.project(strict(basis)).toMatrix();
  }

  /** The paper's formula by the two-point Gauss rule, on cells that end at every breakpoint. */
  private static DMatrixRMaj bruteForce(Kernel kernel, Basis basis) {
    int n = 1440;
    double[] x = new double[n];
    Arrays.setAll(
        x, i -> AXIS.at((Math.floorDiv(i, 2) + 0.5 + (i % 2 - 0.5) / Math.sqrt(3)) * 2 / n));
    DMatrixRMaj u =
        new DMatrixRMaj(
            Arrays.stream(x).mapToObj(at -> values(basis, at)).toArray(double[][]::new));
    DMatrixRMaj k =
        Matrices.build(n, n, (i, j) -> kernel.value(new double[] {x[i]}, new double[] {x[j]}) / n);
    return times(inverse(times(transposed(u), u)), times(transposed(u), k), u);
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void aKernelWithoutSymmetryEqualsBruteForce(BasisType type) {
    Kernel kernel = (x, s) -> x[0] * Math.exp(-20 * Math.pow(x[0] - 0.9 * s[0] - 0.3, 2));
    Basis basis = type.on(LINE, 9);

    assertClose(matrix(kernel, basis), bruteForce(kernel, basis), 1e-8);
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void convolutionsEqualTheQuadratureOfTheirKernels(BasisType type) {
    for (Boundary boundary : Boundary.values()) {
      Convolution convolution = gaussian(AXIS, boundary, 0.13, 0.2);
      Basis basis = type.on(LINE, 8);

      assertClose(
          matrix(convolution, basis), matrix(convolution.kernel().orElseThrow(), basis), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"FOURIER,0,5e-4", "BINS,0.137,5e-4", "HAT,-0.3,2e-4", "COSINE,0,1e-7"})
  void aNarrowKernelIsFoundWithoutAHint(BasisType type, double shift, double sd) {
    Convolution convolution = gaussian(AXIS, Boundary.OPEN, shift, sd);
    Basis basis = type.on(LINE, 7);

    assertClose(
        matrix(convolution.kernel().orElseThrow(), basis), matrix(convolution, basis), 1e-7);
  }

  @Test
  void aKernelThatIsAllNoiseIsRefusedAfterBoundedWork() {
    Random random = new Random(1);
    long[] calls = {0};
    Kernel noise =
        (x, s) -> {
          calls[0]++;
          return random.nextDouble();
        };

    assertThatThrownBy(() -> matrix(noise, BasisType.BINS.on(LINE, 2)))
        .hasMessageContaining("stopped short");
    assertThat(calls[0]).isLessThan(100_000_000);
  }

  @Test
  void kernelsWithAKinkOrJumpsHaveTheirClosedForms() {
    Basis one = BasisType.BINS.on(LINE, 1);
    Kernel laplace = (x, s) -> Math.exp(-Math.abs(x[0] - s[0]));
    Kernel box = (x, s) -> Math.abs(x[0] - s[0]) < 0.3 ? 1 : 0;

    assertThat(matrix(laplace, one).get(0)).isCloseTo(2 / Math.E, within(1e-10));
    assertThat(matrix(box, one).get(0)).isCloseTo(1 - 0.49, within(1e-8));
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void impulsesAreTheLimitOfNarrowDensities(BasisType type) {
    Basis basis = type.on(LINE, 10);
    double sd = 1e-9;
    Convolution zero = Convolution.on(AXIS, Boundary.OPEN);
    assertClose(matrix(zero.plusImpulse(0, 1), basis), CommonOps_DDRM.identity(10), 1e-10);
    // The second lag is a whole number of bins, where their overlap has a kink.
    for (double lag : new double[] {0.234, 0.2}) {
      Convolution slope =
          zero.plusDensity(
              lag, 9e-7, r -> -r / 1e-21 * Math.exp(-0.5e14 * r * r) / Math.sqrt(2 * Math.PI));
      assertClose(
          matrix(zero.plusImpulse(lag, 1), basis),
          matrix(gaussian(AXIS, Boundary.OPEN, lag, sd), basis),
          1e-7);
      assertClose(matrix(zero.plusImpulseDerivative(lag, 1), basis), matrix(slope, basis), 1e-5);
    }
  }

  /** Ramps that start at uneven places. */
  private record Ramps(Axis axis, int size) implements AxisBasis {
    @Override
    public double[] breakpoints() {
      return new double[] {2.1, 2.25, 2.75};
    }

    @Override
    public void evaluate(double x, double[] values) {
      values[0] = 1;
      for (int i = 1; i < size; i++) {
        values[i] = Math.max(0, x - breakpoints()[i - 1]);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void aUsersBasisMayHaveUnevenBreakpoints(Boundary boundary) {
    Basis basis = Basis.product(new Ramps(AXIS, 4));
    Convolution convolution = gaussian(AXIS, boundary, -0.07, 0.1);

    assertClose(
        matrix(convolution, basis), bruteForce(convolution.kernel().orElseThrow(), basis), 1e-8);
    assertClose(
        matrix(Convolution.on(AXIS, boundary).plusImpulse(0, 1), basis),
        CommonOps_DDRM.identity(4),
        1e-10);
  }

  /** A basis that does not tell its structure. */
  private record Opaque(Domain domain, int size, Basis inner) implements Basis {
    Opaque(Basis inner) {
      this(inner.domain(), inner.size(), inner);
    }

    @Override
    public void evaluate(double[] x, double[] values) {
      inner.evaluate(x, values);
    }
  }

  @Test
  void axisByAxisEqualsTheFullIntegral() {
    Basis basis = BasisType.RBF.on(PLANE, 3, 4);
    Operator product =
        Operator.product(
                List.of(
                    gaussian(AXIS, Boundary.OPEN, 0.1, 0.3),
                    gaussian(PLANE.axis(1), Boundary.OPEN, -0.2, 0.7)))
            .times(0.9);
    Transition structured = product.project(strict(basis));
    Field field = x -> Math.sin(x[0] * x[1]);

    assertThat(structured.structure()).isEqualTo(Transition.Structure.KRONECKER);
    assertClose(structured.toMatrix(), matrix(product.kernel().orElseThrow(), basis), 1e-8);
    assertClose(structured.toMatrix(), matrix(product, new Opaque(basis)), 1e-8);
    assertClose(
        strict(new Opaque(basis)).coefficients(field), strict(basis).coefficients(field), 1e-8);
  }

  @Test
  void undeclaredJumpsAndDependentFunctionsOfABasisAreReported() {
    assertThatThrownBy(() -> strict(new Opaque(BasisType.BINS.on(LINE, 3))))
        .hasMessageContaining("stopped short");
    PointSet two = Domain.points(List.of(new double[] {2.1}, new double[] {2.7}));
    assertThatThrownBy(() -> strict(new Opaque(two, 3, BasisType.COSINE.on(LINE, 3))))
        .hasMessageContaining("not linearly independent");
  }

  @Test
  void aMatrixValuedKernelIsOrderedByComponent() {
    Basis basis = BasisType.HAT.on(LINE, 4);
    Kernel kernel = (x, s) -> x[0] - 2 * s[0];
    Operator sum = kernel.times(2).plus(Operator.identity());
    DMatrixRMaj whole =
        matrix(
            Operator.matrix(
                List.of(List.of(Operator.zero(), kernel), List.of(sum, Operator.identity()))),
            basis);

    DMatrixRMaj part = bruteForce(kernel, basis);
    assertClose(CommonOps_DDRM.extract(whole, 0, 4, 4, 8), part, 1e-10);
    assertClose(
        CommonOps_DDRM.extract(whole, 4, 8, 0, 4),
        plus(CommonOps_DDRM.identity(4), 2, part),
        1e-10);
    assertThat(CommonOps_DDRM.extract(whole, 0, 4, 0, 4).data).containsOnly(0);
  }

  @Test
  void separableKernelsGoInAsTheyAre() {
    Basis basis = BasisType.HAT.on(LINE, 5);
    DMatrixRMaj lambda = covariance(10, 3, new Random(1));
    DMatrixRMaj gram = CommonOps_DDRM.kron(CommonOps_DDRM.identity(2), strict(basis).gram(), null);

    assertClose(StateCovariance.separable(basis, lambda).project(strict(basis)), lambda, 0);
    assertClose(matrix(Operator.separable(basis, lambda), basis), times(lambda, gram), 1e-14);
  }

  @Test
  void aSeparableKernelProjectsOnAnotherBasisLikeAnyKernel() {
    Operator separable =
        Operator.separable(BasisType.SINE.on(LINE, 3), random(3, 3, new Random(2)));
    Basis other = BasisType.HAT.on(LINE, 5);

    assertClose(
        matrix(separable, other), bruteForce(separable.kernel().orElseThrow(), other), 1e-9);
  }
}
