package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.io.internal.formula.Formula;
import org.dynamicgp.kernels.Pde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is typed as a formula or an equation ends in a result or in a short, clear error. */
class DamagedFormulasTest {
  private static final Box SHEET = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 2));
  private static final List<String> FORMULAS =
      List.of(
          "if(abs(x - 0.5) < 0.05 && y >= 1, 10, -2^-x)",
          "exp(-(x - y)^2 / (4*1e-2)) / sqrt(4*pi) + max(x, y, 1)");
  private static final List<String> EQUATIONS =
      List.of(
          "u_tt = 4*u_xx - 0.1*u_t",
          "c_t + 2^-1*c_x = sqrt(2)*laplacian(c) + c_xy/10",
          "w_tt - w_xxtt = -(w_xxxx + w)");
  private static final List<String> PIECES =
      List.of(
          "(",
          ")",
          ",",
          "^",
          "-",
          "*",
          "/",
          "=",
          "_",
          ".",
          "e",
          "x",
          "t",
          "u_",
          "0",
          "9",
          "1e999",
          " ",
          "\"",
          "[",
          "{",
          "\\",
          "$",
          "!",
          "\n",
          "\u001b",
          "−",
          "𝑥",
          "٣",
          "if(",
          "laplacian(");

  private static String damaged(List<String> texts, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(texts.get(random.nextInt(texts.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = random.nextInt(text.length() + 1);
      String piece = random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size()));
      int copies = random.nextInt(30) == 0 ? 3000 : 1;
      text.replace(from, Math.min(text.length(), from + random.nextInt(3)), piece.repeat(copies));
    }
    return text.toString();
  }

  private static void assertEndsWell(Runnable work) {
    try {
      work.run();
    } catch (InputException e) {
      assertThat(e.getMessage())
          .hasSizeBetween(10, 500)
          .doesNotContain("Exception", "null")
          .doesNotContainPattern("\\p{Cc}");
    }
  }

  @Property(tries = 1500, seed = "1")
  void aDamagedFormula(@ForAll long seed) {
    assertEndsWell(
        () -> Formula.compile(damaged(FORMULAS, seed), SHEET.names()).value(new double[] {0.3, 1}));
  }

  @Property(tries = 800, seed = "2")
  void aDamagedEquation(@ForAll long seed) {
    assertEndsWell(
        () -> {
          Pde pde = Pde.of(damaged(EQUATIONS, seed), SHEET).withBoundary(Boundary.PERIODIC);
          Projector on = new Projector(BasisType.FOURIER.on(SHEET, 3), warning -> {});
          assertThat(pde.step(SHEET, 0.1).project(on).size())
              .isEqualTo(9 * pde.components().size());
        });
  }

  @Test
  void anEquationMayHaveThousandsOfTerms() {
    Pde pde = Pde.of("u_t = 0" + " - 0.001*u".repeat(3000), SHEET).withBoundary(Boundary.PERIODIC);
    Projector on = new Projector(BasisType.FOURIER.on(SHEET, 1), warning -> {});

    assertThat(pde.step(SHEET, 1).project(on).toMatrix().get(0, 0))
        .isCloseTo(Math.exp(-3), within(1e-12));
  }

  @Test
  void aMissingOperatorInAnEquationHasItsPlace() {
    assertThatThrownBy(() -> Pde.of("u_t = 2 u_xx", SHEET))
        .hasMessageContaining("such as * after '2', but found 'u_xx' at character 9");
  }

  @Test
  void anEquationHasLimits() {
    assertThatThrownBy(() -> Pde.of("u_t = u" + " + u".repeat(25_000), SHEET))
        .hasMessageContaining("at most 100000 characters");
    assertThatThrownBy(() -> Pde.of("u_t = " + "(".repeat(4000) + "u" + ")".repeat(4000), SHEET))
        .hasMessageContaining("at most 250");
    assertThatThrownBy(
            () -> Pde.of("u_t = " + "laplacian(".repeat(200) + "u" + ")".repeat(200), SHEET))
        .hasMessageContaining("at most order");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java.lang.System.exit(3)",
        "new java.io.File(\"x\")",
        "x.getClass()",
        "${user.home}",
        "eval(1)",
        "DT_NOW()",
        "random()",
        "x[0]"
      })
  void noTextRunsCode(String text) {
    assertThatThrownBy(() -> Formula.compile(text, SHEET.names()))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Pde.of("u_t = u * " + text, SHEET)).isInstanceOf(InputException.class);
  }
}
