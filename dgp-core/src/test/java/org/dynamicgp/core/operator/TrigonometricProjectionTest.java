package org.dynamicgp.core.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Axis;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The transforms of a kernel give the same matrix as panels of polynomials do. */
class TrigonometricProjectionTest {
  private static final Axis AXIS = new Axis("x", 3, 5);

  /** The same functions without their family's name. */
  private record Unnamed(AxisBasis inner) implements AxisBasis {
    @Override
    public Axis axis() {
      return inner.axis();
    }

    @Override
    public int size() {
      return inner.size();
    }

    @Override
    public void evaluate(double x, double[] values) {
      inner.evaluate(x, values);
    }
  }

  @ParameterizedTest
  @EnumSource
  void lopsidedKernelsAndImpulsesAgreeWithPanels(Boundary boundary) {
    Convolution kernel =
        Convolution.on(AXIS, boundary)
            .plusDensity(0.4, 3, r -> Math.exp(r > 0 ? -r : 5 * r))
            .plusImpulse(0, 0.7)
            .plusImpulse(2, -0.2)
            .plusImpulse(-0.31, 0.4)
            .plusImpulseDerivative(0.5, 0.1)
            .plusImpulseDerivative(0, 0.03);
    for (BasisType type : List.of(BasisType.FOURIER, BasisType.COSINE, BasisType.SINE)) {
      for (int size : new int[] {1, 2, 12}) {
        AxisBasis basis = type.on(AXIS, size);
        assertThat(matrix(kernel, basis))
            .containsExactly(matrix(kernel, new Unnamed(basis)), within(1e-9));
      }
    }
  }

  private static double[] matrix(Operator operator, AxisBasis basis) {
    return operator.project(new Projector(Basis.product(basis), Assertions::fail)).toMatrix().data;
  }
}
