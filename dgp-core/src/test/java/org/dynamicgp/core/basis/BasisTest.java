package org.dynamicgp.core.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.values;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.api.Test;

class BasisTest {
  private static final Box LINE = Domain.interval(1, 3);

  @Test
  void trigonometricBasesFollowTheirDefinitions() {
    double x = 1.37;
    double angle = Math.PI * (x - 2);
    double half = Math.PI * (x - 1) / 2;
    assertClose(
        values(BasisType.FOURIER.on(LINE, 4), x),
        new double[] {Math.sqrt(0.5), Math.sin(angle), Math.cos(angle), Math.sin(2 * angle)},
        1e-14);
    assertClose(
        values(BasisType.COSINE.on(LINE, 3), x),
        new double[] {Math.sqrt(0.5), Math.cos(half), Math.cos(2 * half)},
        1e-14);
    assertClose(
        values(BasisType.SINE.on(LINE, 2), x),
        new double[] {Math.sin(half), Math.sin(2 * half)},
        1e-14);
    assertThat(values(BasisType.SINE.on(LINE, 2000), x)[1999])
        .isCloseTo(Math.sin(2000 * half), within(1e-11));
  }

  @Test
  void localBasesFollowTheirDefinitions() {
    assertThat(values(BasisType.HAT.on(LINE, 3), 1.25)).containsExactly(0.75, 0.25, 0);
    assertThat(values(BasisType.HAT.on(LINE, 3), 3)).containsExactly(0, 0, 1);
    assertClose(
        values(BasisType.RBF.on(LINE, 2), 1), new double[] {1, Math.exp(-0.5 / 0.64)}, 1e-15);
    double far = Math.exp(-0.5 / 0.36);
    assertClose(
        values(BasisType.NRBF.on(LINE, 2), 1),
        new double[] {1 / (1 + far), far / (1 + far)},
        1e-15);
  }

  @Test
  void aBinHoldsItsLowerEdgeAndTheLastHoldsTheUpperEnd() {
    Basis bins = BasisType.BINS.on(Domain.interval(0, 1), 100);
    for (int i = 0; i <= 100; i++) {
      assertThat(values(bins, i / 100.0)[Math.min(i, 99)]).as("edge %d", i).isEqualTo(1);
    }
  }

  @Test
  void inATensorProductTheFirstAxisVariesSlowest() {
    AxisBasis x = BasisType.HAT.on(new Axis("x", 0, 1), 2);
    AxisBasis y = BasisType.BINS.on(new Axis("y", 0, 3), 3);
    AxisBasis z = BasisType.HAT.on(new Axis("z", 0, 1), 2);

    assertThat(values(Basis.product(x, y, z), 0.25, 1.5, 1))
        .containsExactly(0, 0, 0, 0.75, 0, 0, 0, 0, 0, 0.25, 0, 0);
  }

  @Test
  void impossibleSizesAndDomainsAreRefused() {
    assertThatThrownBy(() -> BasisType.HAT.on(LINE, 1)).hasMessageContaining("at least 2");
    assertThatThrownBy(() -> BasisType.SINE.on(LINE, 3, 4))
        .hasMessageContaining("size has 2 values");
    assertThatThrownBy(() -> Domain.interval(1, 1)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Domain.points(List.of(new double[] {0.0}, new double[] {-0.0})))
        .hasMessageContaining("twice");
  }
}
