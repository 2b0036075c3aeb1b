package org.dynamicgp.io.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
  private static double at(String formula, double x, double y) {
    return Formula.compile(formula, List.of("x", "North")).value(new double[] {x, y});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -x^2; -9
          (-x)^2; 9
          2^-x; 0.125
          2^ -x * 8; 1
          2^-2^2; 0.0625
          2^+x; 8
          3*2^--x; 24
          2*!!x; 2
          -!-x^2; 0
          (x > 1) > (north > 1); 1
          2^x^2; 512
          1 - x - 1; -3
          12 / x / 2; 2
          2 * -x + 1e1; 4
          .5 * north; -1
          if(abs(x) < 0.05, 10, 0); 0
          if(x >= 3 && north != 0, 1, 1 / 0); 1
          if(x < 0 || !(north < 0), 1, 2); 2
          (x > 1) * (x <= 3) + (x == 3); 2
          cos(pi) + log(e) + sqrt(x^2); 3
          min(x, 7, north) + max(x, 1); 1
          mod(north, x) + round(2.5); 4
          erf(0) + hypot(x, 4); 5
          """)
  void followsTheUsualRules(String formula, double expected) {
    assertThat(at(formula, 3, -2)).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          y + 1; unknown name 'y'
          sine(x); the nearest is 'sin'
          2x; at character 2: an operator, such as *, is missing between '2' and 'x'
          max(0, 2 sin(pi*x)); at character 10: an operator, such as *, is missing
          max(x 1); at character 7: an operator
          min((x)(1)); at character 8: an operator
          x 1 +; at character 3: an operator
          max(x,, 1); at character 7: expected a number
          max(x, 1,); at character 10: expected a number
          (x, 1); at character 3: expected an operator or ')'
          x!; at character 2: expected an operator
          1.2.3; at character 4: an operator
          (x; cannot read the formula
          0 < x < 1; cannot be chained
          if(x, 1); three arguments
          sin(x, 1); one argument
          x % 2; '%' has no meaning
          0x10; no meaning
          "text"; no meaning
          ~x; '~' has no meaning
          Runtime.getRuntime(); cannot read the formula
          """)
  void refusesWithTheCause(String formula, String cause) {
    assertThatThrownBy(() -> at(formula, 0, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aConditionDoesNotHideAnUndefinedValue() {
    assertThat(at("if(sqrt(x) > 1, 1, 0)", -1, 0)).isNaN();
  }

  @Test
  void aFlatFormulaMayHaveThousandsOfTerms() {
    assertThat(at("x" + " + 3*x - x".repeat(3000), 1, 0)).isEqualTo(6001);
    assertThat(at("x" + "*x".repeat(3000), -1, 0)).isEqualTo(-1);
    assertThat(at("max(" + "x,".repeat(40_000) + "north)", 1, 2)).isEqualTo(2);
    assertThat(at("x > 2" + " || x < 0".repeat(3000) + " || x == 1", 1, 0)).isEqualTo(1);
    assertThatThrownBy(() -> at("x" + "+x".repeat(50_000), 1, 0))
        .hasMessageContaining("at most 100000 characters");
  }

  @Test
  void theDeepestFormulaThatFitsStillRuns() {
    assertThat(at("-(".repeat(250) + "x" + ")".repeat(250), 1, 0)).isEqualTo(1);
    assertThatThrownBy(() -> at("abs(".repeat(251) + "x" + ")".repeat(251), 1, 0))
        .hasMessageContaining("at most 250");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(", "-", "!", "x^", "sin(", "1||1&&1==1<1+1*("})
  void deeperNestingIsRefused(String opening) {
    assertThatThrownBy(() -> at(opening.repeat(6000) + "x", 1, 0))
        .hasMessageContaining("at most 250 operations inside one another");
  }
}
