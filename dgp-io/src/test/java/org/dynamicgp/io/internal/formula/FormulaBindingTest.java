package org.dynamicgp.io.internal.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Random trees are evaluated directly, and written with only the brackets that the manual needs.
 */
class FormulaBindingTest {
  private static final double X = 0.25;
  private static final int COMPARISON = 3;
  private static final int PREFIX = 6;
  private static final int POWER = 7;
  private static final int ATOM = 8;
  private static final List<List<String>> INFIX =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("+", "-"),
          List.of("*", "/"));

  private record Term(String text, int binding, double value) {
    String at(int least) {
      return binding < least ? "(" + text + ")" : text;
    }
  }

  @Property(tries = 3000, seed = "1")
  void theTextHasTheValueOfItsTree(@ForAll long seed) {
    Term term = term(new Random(seed), 5);

    assertThat(Formula.compile(term.text, List.of("x")).value(new double[] {X}))
        .as(term.text)
        .isEqualTo(term.value);
  }

  /** Returns a term of which every part has a finite value. */
  private static Term term(Random random, int depth) {
    if (depth == 0) {
      int digit = random.nextInt(6);
      return digit > 3 ? new Term("x", ATOM, X) : new Term(Integer.toString(digit), ATOM, digit);
    }
    Term a = term(random, random.nextBoolean() ? depth - 1 : random.nextInt(depth));
    Term b = term(random, random.nextInt(depth));
    String gap = random.nextBoolean() ? " " : "";
    Term joined =
        switch (random.nextInt(10)) {
          case 0 -> new Term("-" + gap + a.at(PREFIX), PREFIX, -a.value);
          case 1 -> new Term("+" + gap + a.at(PREFIX), PREFIX, a.value);
          case 2 -> new Term("!" + gap + a.at(PREFIX), PREFIX, truth(a.value == 0));
          case 3, 4 ->
              new Term(a.at(ATOM) + "^" + gap + b.at(PREFIX), POWER, Math.pow(a.value, b.value));
          case 5 -> new Term("abs" + gap + "(" + a.text + ")", ATOM, Math.abs(a.value));
          case 6 ->
              new Term("max(" + a.text + "," + b.text + ")", ATOM, Math.max(a.value, b.value));
          default -> infix(random, a, gap, b);
        };
    return Double.isFinite(joined.value) ? joined : a;
  }

  private static Term infix(Random random, Term left, String gap, Term right) {
    int level = random.nextInt(INFIX.size());
    String operator = INFIX.get(level).get(random.nextInt(INFIX.get(level).size()));
    double a = left.value;
    double b = right.value;
    double value =
        switch (operator) {
          case "||" -> truth(a != 0 || b != 0);
          case "&&" -> truth(a != 0 && b != 0);
          case "==" -> truth(a == b);
          case "!=" -> truth(a != b);
          case "<" -> truth(a < b);
          case "<=" -> truth(a <= b);
          case ">" -> truth(a > b);
          case ">=" -> truth(a >= b);
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          default -> a / b;
        };
    String first = left.at(level == COMPARISON ? level + 1 : level);
    return new Term(first + gap + operator + gap + right.at(level + 1), level, value);
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
