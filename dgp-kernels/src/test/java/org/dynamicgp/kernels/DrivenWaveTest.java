package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.kernels.DrivenField.CLOSED;
import static org.dynamicgp.kernels.DrivenField.FLUX;
import static org.dynamicgp.kernels.DrivenField.OPEN;
import static org.dynamicgp.kernels.DrivenField.VALUE;
import static org.dynamicgp.kernels.DrivenField.exchange;
import static org.dynamicgp.kernels.DrivenField.flat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.junit.jupiter.api.Test;

/** Strings and membranes whose ends are moved. */
class DrivenWaveTest {
  private static final Axis X = new Axis("x", 0, 1);
  private static final Basis HATS = Basis.product(BasisType.HAT.on(X, 121));
  private static final Field ZERO = Field.constant(0);

  @Test
  void aPulseFromOneEndReturnsFromTheOther() {
    DoubleUnaryOperator pulse = t -> Math.exp(-Math.pow((t - 0.6) / 0.18, 2));
    for (Wall far : List.of(VALUE, CLOSED, FLUX)) {
      double sign = far.equals(VALUE) ? -1 : 1;
      new DrivenField(Wave.of(1).within(flat(VALUE, far)), 0.005, HATS, ZERO, ZERO)
          .drive(0, pulse)
          .advance(400)
          .assertIs(0, x -> pulse.applyAsDouble(2 - x[0]) + sign * pulse.applyAsDouble(x[0]), 5e-3);
    }
  }

  @Test
  void aDampedStringFollowsAnEndThatRisesSteadily() {
    // u = t(1 − x) + γ(x²/2 − x³/6 − x/3) / c².
    DrivenField string =
        new DrivenField(
                Wave.of(2).withDamping(4).within(flat(VALUE, VALUE)),
                0.5,
                Basis.product(new SinesAndLines(24)),
                ZERO,
                ZERO)
            .drive(0, t -> t)
            .advance(20);
    string.assertIs(
        0, x -> 10 * (1 - x[0]) + x[0] * x[0] / 2 - Math.pow(x[0], 3) / 6 - x[0] / 3, 1e-4);
    string.assertIs(1, x -> 1 - x[0], 1e-6);
  }

  @Test
  void noBasisLetsAStringGrow() {
    for (AxisBasis axis :
        List.of(BasisType.HAT.on(X, 31), BasisType.COSINE.on(X, 31), new SinesAndLines(29))) {
      for (Wall far : List.of(VALUE, CLOSED)) {
        DrivenField string =
            new DrivenField(
                Wave.of(1).within(flat(VALUE, far)),
                0.0137,
                Basis.product(axis),
                x -> x[0] * (1 - x[0]),
                ZERO);
        double largest = 0;
        string.advance(20_000);
        for (int k = 0; k < 300; k++) {
          largest = Math.max(largest, string.advance(1).distance(0, ZERO));
        }
        assertThat(largest).isBetween(0.1, 0.4);
      }
    }
  }

  @Test
  void aMembraneSettlesBetweenItsEdges() {
    Basis basis = BasisType.HAT.on(Domain.box(X, new Axis("y", 0, 2)), 5, 6);
    new DrivenField(
            Wave.of(1).withDamping(3).within(flat(VALUE, VALUE, VALUE, VALUE)),
            1,
            basis,
            ZERO,
            ZERO)
        .drive(0, t -> 1)
        .drive(1, 0, y -> 1 + y[0], t -> 1)
        .drive(2, t -> 1)
        .drive(3, 0, x -> 1 + 2 * x[0], t -> 1)
        .advance(20)
        .assertIs(0, x -> 1 + x[0] * x[1], 1e-9);
  }

  @Test
  void aDrumRingsAtTheFirstRootOfBesselsFunction() {
    double k = 2.404825557695773;
    new DrivenField(
            Wave.of(1).within(new Walls(Geometry.CYLINDRICAL, List.of(FLUX, VALUE))),
            0.1,
            HATS,
            x -> WallsTest.bessel(k * x[0]),
            ZERO)
        .advance(10)
        .assertIs(0, x -> Math.cos(k) * WallsTest.bessel(k * x[0]), 2e-4);
  }

  @Test
  void whatAWaveCannotHaveSaysWhy() {
    Wave wave = Wave.of(1);
    assertThatThrownBy(() -> wave.within(flat(VALUE, exchange(1))))
        .hasMessageContaining("no diffusion for an exchange");
    assertThatThrownBy(() -> wave.within(flat(VALUE, OPEN)))
        .hasMessageContaining("open only at all ends");
    assertThatThrownBy(() -> wave.withSmoothing(0.1).within(flat(VALUE, FLUX)))
        .hasMessageContaining("set smoothing to 0");
    Dynamics string = wave.within(flat(VALUE, FLUX));
    assertThat(string.componentsAtWalls()).isEqualTo(1);
    assertThatThrownBy(() -> new DrivenField(string, 1, HATS, ZERO, ZERO).drive(1, t -> 1))
        .hasMessageContaining("no diffusion for a flux");
    assertThatThrownBy(
            () -> new DrivenField(string, 1, Basis.product(BasisType.BINS.on(X, 8)), ZERO, ZERO))
        .hasMessageContaining("without jumps");
  }

  private record SinesAndLines(int sines) implements AxisBasis {
    @Override
    public Axis axis() {
      return X;
    }

    @Override
    public int size() {
      return sines + 2;
    }

    @Override
    public void evaluate(double x, double[] values) {
      BasisType.SINE.on(X, sines).evaluate(x, values);
      values[sines] = 1 - x;
      values[sines + 1] = x;
    }
  }
}
