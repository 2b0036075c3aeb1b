package org.dynamicgp.io.internal.formula;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.io.internal.Names;

/** The operators and functions of a formula. A condition is 1 if it holds and 0 if not. */
final class FormulaOperators {
  private static final Map<String, DoubleUnaryOperator> UNARY = new TreeMap<>();
  private static final Map<String, DoubleBinaryOperator> BINARY = new TreeMap<>();

  static {
    UNARY.put("+", a -> a);
    UNARY.put("-", a -> -a);
    UNARY.put("!", a -> truth(a == 0, a, a));
    UNARY.put("abs", Math::abs);
    UNARY.put("sign", Math::signum);
    UNARY.put("floor", Math::floor);
    UNARY.put("ceil", Math::ceil);
    UNARY.put("round", a -> Math.copySign(Math.floor(Math.abs(a) + 0.5), a));
    UNARY.put("sqrt", Math::sqrt);
    UNARY.put("cbrt", Math::cbrt);
    UNARY.put("exp", Math::exp);
    UNARY.put("log", Math::log);
    UNARY.put("ln", Math::log);
    UNARY.put("log10", Math::log10);
    UNARY.put("log2", a -> Math.log(a) / Math.log(2));
    UNARY.put("sin", Math::sin);
    UNARY.put("cos", Math::cos);
    UNARY.put("tan", Math::tan);
    UNARY.put("asin", Math::asin);
    UNARY.put("acos", Math::acos);
    UNARY.put("atan", Math::atan);
    UNARY.put("sinh", Math::sinh);
    UNARY.put("cosh", Math::cosh);
    UNARY.put("tanh", Math::tanh);
    UNARY.put("erf", Erf::value);
    UNARY.put("erfc", Erfc::value);
    BINARY.put("+", (a, b) -> a + b);
    BINARY.put("-", (a, b) -> a - b);
    BINARY.put("*", (a, b) -> a * b);
    BINARY.put("/", (a, b) -> a / b);
    BINARY.put("^", Math::pow);
    BINARY.put("<", (a, b) -> truth(a < b, a, b));
    BINARY.put("<=", (a, b) -> truth(a <= b, a, b));
    BINARY.put(">", (a, b) -> truth(a > b, a, b));
    BINARY.put(">=", (a, b) -> truth(a >= b, a, b));
    BINARY.put("==", (a, b) -> truth(a == b, a, b));
    BINARY.put("=", (a, b) -> truth(a == b, a, b));
    BINARY.put("!=", (a, b) -> truth(a != b, a, b));
    BINARY.put("&&", (a, b) -> a == 0 ? 0 : truth(b != 0, a, b));
    BINARY.put("||", (a, b) -> Math.abs(a) > 0 ? 1 : truth(b != 0, a, b));
    BINARY.put("pow", Math::pow);
    BINARY.put("mod", (a, b) -> a - b * Math.floor(a / b));
    BINARY.put("min", Math::min);
    BINARY.put("max", Math::max);
    BINARY.put("atan2", Math::atan2);
    BINARY.put("hypot", Math::hypot);
  }

  private FormulaOperators() {}

  /** A condition on an undefined value is undefined, so that the fault is reported. */
  private static double truth(boolean holds, double a, double b) {
    return Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : holds ? 1 : 0;
  }

  /** Joins operands from left to right, in a loop, so that any number of them fits the stack. */
  static Field chain(List<String> operators, List<Field> operands) {
    DoubleBinaryOperator[] joins =
        operators.stream().map(BINARY::get).toArray(DoubleBinaryOperator[]::new);
    Field first = operands.get(0);
    Field[] rest = operands.stream().skip(1).toArray(Field[]::new);
    return x -> {
      double value = first.value(x);
      for (int i = 0; i < rest.length; i++) {
        value = joins[i].applyAsDouble(value, rest[i].value(x));
      }
      return value;
    };
  }

  static Field apply(String name, List<Field> arguments) {
    int count = arguments.size();
    DoubleUnaryOperator unary = UNARY.get(name);
    DoubleBinaryOperator binary = BINARY.get(name);
    if (unary != null && count == 1) {
      Field a = arguments.get(0);
      return x -> unary.applyAsDouble(a.value(x));
    }
    if (binary != null && (count == 2 || (count > 2 && Set.of("min", "max").contains(name)))) {
      return chain(Collections.nCopies(count - 1, name), arguments);
    }
    if (name.equals("if") && count == 3) {
      return x -> {
        double condition = arguments.get(0).value(x);
        return Double.isNaN(condition) ? condition : arguments.get(condition != 0 ? 1 : 2).value(x);
      };
    }
    if (unary != null || binary != null || name.equals("if")) {
      throw new InputException(
          name
              + " takes "
              + (unary != null
                  ? "one argument"
                  : binary != null ? "two arguments" : "three arguments")
              + ", not "
              + count);
    }
    List<String> functions =
        Stream.of(UNARY.keySet(), BINARY.keySet(), Set.of("if"))
            .flatMap(Set::stream)
            .filter(f -> Character.isLetter(f.charAt(0)))
            .toList();
    throw new InputException(Names.unknown("function", name, functions));
  }
}
