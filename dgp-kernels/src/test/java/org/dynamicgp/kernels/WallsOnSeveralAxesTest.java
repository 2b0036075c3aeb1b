package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.kernels.DrivenField.CLOSED;
import static org.dynamicgp.kernels.DrivenField.FLUX;
import static org.dynamicgp.kernels.DrivenField.OPEN;
import static org.dynamicgp.kernels.DrivenField.PERIODIC;
import static org.dynamicgp.kernels.DrivenField.VALUE;
import static org.dynamicgp.kernels.DrivenField.exchange;
import static org.dynamicgp.kernels.DrivenField.flat;

import java.util.List;
import java.util.function.DoubleFunction;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Known solutions on plates and in boxes, by the product of axes and by splitting. */
class WallsOnSeveralAxesTest {
  private static final Axis X = new Axis("x", 0, 1);
  private static final Axis Y = new Axis("y", 0, 2);
  private static final Box PLATE = Domain.box(X, Y);
  private static final Field ZERO = Field.constant(0);
  private static final Field ONE = Field.constant(1);

  /** Returns heat flow, with a diffusivity that is known to be constant or is not. */
  private static Dynamics heat(double alpha, boolean split) {
    return split ? VaryingFlow.of(x -> alpha) : Heat.of(alpha);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPlateFollowsAValueThatVariesAlongItsEdge(boolean split) {
    double k = Math.PI / 2;
    Field steady =
        x -> Math.cos(k * x[1]) * (k * Math.cosh(k * (1 - x[0])) + 3 * Math.sinh(k * (1 - x[0])));
    Basis basis = Basis.product(BasisType.HAT.on(X, 21), BasisType.COSINE.on(Y, 4));
    new DrivenField(heat(1, split).within(flat(VALUE, exchange(3), FLUX, CLOSED)), 0.5, basis, ZERO)
        .drive(0, 0, y -> steady.value(new double[] {0, y[0]}), t -> 1)
        .advance(6)
        .assertIs(0, steady, 6e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBoxFollowsDataThatRiseOnEveryFace(boolean split) {
    // u = xyz + t + z²/2, on a basis that holds it.
    DoubleFunction<Field> exact = t -> x -> x[0] * x[1] * x[2] + t + x[2] * x[2] / 2;
    Basis basis =
        Basis.product(
            new Polynomials(X, 2), new Polynomials(Y, 2), new Polynomials(new Axis("z", 0, 1), 3));
    Walls walls = flat(VALUE, FLUX, exchange(2), VALUE, FLUX, FLUX);
    new DrivenField(heat(1, split).within(walls), 0.1, basis, exact.apply(0))
        .drive(0, t -> t)
        .drive(0, 0, yz -> yz[1] * yz[1] / 2, t -> 1)
        .drive(1, 0, yz -> yz[0] * yz[1], t -> 1)
        .drive(2, t -> t)
        .drive(2, 0, xz -> xz[1] * (xz[1] - xz[0]) / 2, t -> 1)
        .drive(3, t -> t)
        .drive(3, 0, xz -> xz[1] * (xz[1] / 2 + 2 * xz[0]), t -> 1)
        .drive(4, 0, xy -> -xy[0] * xy[1], t -> 1)
        .drive(5, 0, xy -> xy[0] * xy[1] + 1, t -> 1)
        .advance(3)
        .assertIs(0, exact.apply(0.3), 1e-6);
  }

  @Test
  void aPlateWhoseDiffusivityVariesFollowsItsData() {
    // With α = 1 + x + y, u = x + y + 2t.
    Basis basis = BasisType.HAT.on(PLATE, 6);
    new DrivenField(
            VaryingFlow.of(x -> 1 + x[0] + x[1]).within(flat(VALUE, FLUX, VALUE, exchange(2))),
            0.02,
            basis,
            x -> x[0] + x[1])
        .drive(0, 0, y -> y[0], t -> 1)
        .drive(0, t -> 2 * t)
        .drive(1, 0, y -> 2 + y[0], t -> 1)
        .drive(2, 0, x -> x[0], t -> 1)
        .drive(2, t -> 2 * t)
        .drive(3, 0, x -> x[0] + 2 + (3 + x[0]) / 2, t -> 1)
        .drive(3, t -> 2 * t)
        .advance(10)
        .assertIs(0, x -> x[0] + x[1] + 0.4, 1e-4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCylinderWithAHeightWarmsEvenly(boolean split) {
    DoubleFunction<Field> exact = t -> x -> x[0] * x[0] + x[1] + 4 * t;
    Walls walls = new Walls(Geometry.CYLINDRICAL, List.of(FLUX, FLUX, VALUE, FLUX));
    new DrivenField(
            heat(1, split).within(walls),
            0.1,
            Basis.product(new Polynomials(X, 3), new Polynomials(Y, 2)),
            exact.apply(0))
        .drive(1, t -> 2)
        .drive(2, 0, r -> r[0] * r[0], t -> 1)
        .drive(2, t -> 4 * t)
        .drive(3, t -> 1)
        .advance(5)
        .assertIs(0, exact.apply(0.5), 1e-6);
  }

  @Test
  void aFastFlowCarriesAPatternFromOneWallAroundARing() {
    Dynamics flow =
        AdvectionDiffusion.of(0).withVelocity(1, 2).within(flat(VALUE, OPEN, PERIODIC, PERIODIC));
    Basis basis = Basis.product(new Polynomials(X, 12), BasisType.FOURIER.on(Y, 3));
    assertThat(flow.step(PLATE, 0.1).project(new Projector(basis, warning -> {})).structure())
        .isEqualTo(Transition.Structure.KRONECKER);
    new DrivenField(flow, 2, basis, ZERO)
        .drive(0, 0, y -> Math.sin(Math.PI * y[0]), t -> t)
        .advance(1)
        .assertIs(0, x -> (2 - x[0]) * Math.sin(Math.PI * (x[1] - 2 * x[0])), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3})
  void aReactingPairSettlesOnAPlate(double second) {
    // The first decays into the second, and u + αv is harmonic.
    double k = Math.PI / 2;
    double root = Math.sqrt(k * k + 4);
    Field first = x -> Math.cos(k * x[1]) * Math.cosh(root * (1 - x[0])) / Math.cosh(root);
    Field sum = x -> 2 * second + Math.cos(k * x[1]) * Math.cosh(k * (1 - x[0])) / Math.cosh(k);
    Dynamics pair =
        ReactionDiffusion.of(
                List.of("u", "v"), new double[] {1, second}, new double[][] {{-4, 0}, {4, 0}})
            .within(flat(VALUE, FLUX, FLUX, FLUX));
    DrivenField field =
        new DrivenField(
                pair,
                0.2,
                Basis.product(new Polynomials(X, 8), BasisType.COSINE.on(Y, 2)),
                ZERO,
                ZERO)
            .drive(0, 0, y -> Math.cos(k * y[0]), t -> 1)
            .drive(0, 1, ONE, t -> 2)
            .advance(40);
    field.assertIs(0, first, 1e-4);
    field.assertIs(1, x -> (sum.value(x) - first.value(x)) / second, 1e-4);
  }

  /** The Chebyshev polynomials, which hold polynomial solutions exactly. */
  private record Polynomials(Axis axis, int size) implements AxisBasis {
    @Override
    public void evaluate(double x, double[] values) {
      double t = 2 * (x - axis.lower()) / axis.length() - 1;
      for (int k = 0; k < size; k++) {
        values[k] = k == 0 ? 1 : k == 1 ? t : 2 * t * values[k - 1] - values[k - 2];
      }
    }
  }
}
