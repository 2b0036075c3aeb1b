package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.kernels.Fields.matrix;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquationTest {
  private static final Box LINE = Domain.interval(-1, 2);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_t = -u_xx",
        "u_t = -1e-18*u_xx + u_x",
        "u_t = u_xx + 1e-9*u_xxxx",
        "u_tt = -u_xx",
        "u_tt = u_xxxx",
        "u_tt = u_x",
        "u_t = u_xxxxx - 1e-6*u_xx",
        "u_ttt = u_xx",
        "u_tt = u_xx - 0.1*u_xxt",
        "u_t + u_xxt = u_xx",
        "u_xt = u",
        "u_t = u_xx - u_yy",
        "u_t = u_xy",
        "u_t = u_xx + 0.01*u_xy",
        "u_t = 1e6*u_xx + 2001*u_xy + u_yy"
      })
  void anIllPosedEquationIsRefused(String equation) {
    Box box = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));

    assertThatThrownBy(() -> Pde.of(equation, box))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ill-posed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_t = -u_xx - u_xxxx",
        "u_t = 1e9*u",
        "u_tt = 0",
        "u_tt = u_xx + u_t + 5*u",
        "u_tt = u_xx + 0.1*u_xxt",
        "u_t = u_xxx",
        "u_tt + u_xt = u_xx",
        "u_tt - u_xxtt = u_xx",
        "u_tt = -laplacian(laplacian(u))",
        "u_t = u_xx + 2*u_xy + u_yy",
        "u_t = 0.3*u_xx - 0.1*u_xx - 0.2*u_xx",
        "u_tttt - 5*u_xxtt + 4*u_xxxx = 0",
        "u_t + u_xt = u_xx - u"
      })
  void growthThatIsBoundedIsWellPosed(String equation) {
    Box box = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));

    assertThatCode(() -> Pde.of(equation, box)).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "u*u_t = u_xx | solve the equation for it",
        "u_t = u_xx + u_t^2 | solve the equation for it",
        "u_t = u^2/0 | not a finite number",
        "u_t = (u^2)_t | expected axes",
        "u_t = (x*u^2)_x | product rule",
        "u_t = u^2 - u_xx | ill-posed",
        "u_t = u_xx + sin(x) | must be constant",
        "u_t = x*u_xx | must be constant",
        "u_t = u_xx + 1 | term without the unknown",
        "u_t = 4 u_xx | such as *",
        "u_t = u_yy | 'u_yy' is not a derivative along t, x",
        "u_xx = 0 | no time derivative",
        "u_t = k*u | unknown name 'k'",
        "u_t - u_t = u | cancel",
        "u_t = u_xx/0 | not a finite number",
        "u_t + u_x | expected '='",
        "u_t = (u | expected ')'",
        "u_t = u_xxxxxxxxxxxxxx | at most order"
      })
  void aFaultIsNamed(String equation, String message) {
    assertThatThrownBy(() -> Pde.of(equation, LINE))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBoundaryWithoutMeaningIsRefusedWithTheReason() {
    assertThatThrownBy(() -> Pde.of("u_t = u_xx - u_x", LINE).withBoundary(Boundary.DIRICHLET))
        .hasMessageContaining("odd one along x");
    assertThatThrownBy(
            () -> matrix(Pde.of("u_tt = -u_xxxx", LINE), 0.1, BasisType.COSINE.on(LINE, 8)))
        .hasMessageContaining("open boundary cuts the field off");
  }
}
