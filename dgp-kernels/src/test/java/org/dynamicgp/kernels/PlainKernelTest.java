package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.kernels.Fields.assertSame;
import static org.dynamicgp.kernels.Fields.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.internal.propagator.GaussianKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kernels of which nothing is known but their values, as a formula gives them. */
class PlainKernelTest {
  private static final Box LINE = Domain.interval(10, 12);
  private static final Box SHEET = Domain.box(new Axis("x", 0, 1), new Axis("y", 3, 5));

  private static Dynamics gaussian(double shift, double sd) {
    return Dynamics.of(
        (x, s) ->
            IntStream.range(0, x.length)
                .mapToDouble(a -> GaussianKernel.density(x[a] - s[a] - shift, sd))
                .reduce(1, (a, b) -> a * b));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1", "0.3, 1e-3", "-0.7, 1e-4", "0, 1e-6", "0, 50"})
  void aGaussianOfAnyWidthIsTheNamedKernel(double shift, double sd) {
    for (BasisType type :
        List.of(BasisType.FOURIER, BasisType.BINS, BasisType.HAT, BasisType.RBF)) {
      Basis basis = type.on(LINE, 11);

      assertSame(
          matrix(gaussian(shift, sd), 1, basis),
          matrix(Smoothing.of(sd).withShift(shift), 1, basis),
          1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0.2, 5e-4", "3, 0, 0.1", "3, -0.1, 2e-3"})
  void aProductOverTheAxesIsFound(int dimension, double shift, double sd) {
    Box box =
        dimension == 2 ? SHEET : Domain.box(SHEET.axis(0), SHEET.axis(1), new Axis("z", 0, 1));
    Basis basis = BasisType.HAT.on(box, 4);

    assertSame(
        matrix(gaussian(shift, sd), 1, basis),
        matrix(Smoothing.of(sd).withShift(shift), 1, basis),
        1e-9);
  }

  @Test
  void aTiltedGaussianIsItsEquationsKernel() {
    // The covariance is [[0.02, 0.01], [0.01, 0.04]].
    Kernel tilted =
        (x, s) -> {
          double a = x[0] - s[0] - 0.1;
          double b = x[1] - s[1];
          return Math.exp(-(0.02 * a * a - 0.01 * a * b + 0.01 * b * b) / 7e-4)
              / (2 * Math.PI * Math.sqrt(7e-4));
        };
    Basis basis = BasisType.COSINE.on(SHEET, 5);

    assertSame(
        matrix(Dynamics.of(tilted), 1, basis),
        matrix(Pde.of("u_t = 0.01*u_xx + 0.01*u_xy + 0.02*u_yy - 0.1*u_x", SHEET), 1, basis),
        1e-7);
  }

  @Test
  void aDiscIsProjectedAsWellAsItsWarningSays() {
    Kernel disc = (x, s) -> Math.hypot(x[0] - s[0], x[1] - s[1]) < 0.05 ? 400 / Math.PI : 0;
    List<String> warnings = new ArrayList<>();

    double kept =
        disc.project(new Projector(BasisType.COSINE.on(SHEET, 1), warnings::add)).toMatrix().get(0);

    // The share of a level field that stays in a rectangle of 1 by 2.
    double expected = 1 - 2 * 0.05 / Math.PI + 0.05 * 0.05 / (4 * Math.PI);
    assertThat(warnings).singleElement().asString().containsPattern("error of 0\\.0[0-2]");
    assertThat(kept)
        .isCloseTo(expected, within(2 * Double.parseDouble(warnings.get(0).replaceAll(".* ", ""))));
  }

  @Test
  void aBoxHasItsJumps() {
    Basis basis = BasisType.COSINE.on(LINE, 30);
    Operator box = Convolution.on(LINE.axis(0), Boundary.OPEN).plusDensity(0.1, 0.2, r -> 2.5);

    assertSame(
        matrix(Dynamics.of((x, s) -> Math.abs(x[0] - s[0] - 0.1) < 0.2 ? 2.5 : 0), 1, basis),
        matrix((domain, dt) -> box, 1, basis),
        1e-10);
  }

  @Test
  void aThinLayerAtAWallIsNotTakenForAFunctionOfTheLag() {
    Dynamics insulated = Heat.of(5e-9).withBoundary(Boundary.NEUMANN);
    Kernel values = insulated.step(LINE, 1).kernel().orElseThrow();
    Basis basis = BasisType.BINS.on(LINE, 4);

    assertSame(matrix(Dynamics.of(values), 1, basis), matrix(insulated, 1, basis), 1e-8);
  }
}
