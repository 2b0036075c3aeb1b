package org.dynamicgp.kernels.internal.equation;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/** The functions that an equation may use, with their derivatives. */
enum ElementaryFunction {
  ABS(Math::abs),
  COS(Math::cos),
  EXP(Math::exp),
  LOG(Math::log),
  SIGN(Math::signum),
  SIN(Math::sin),
  SQRT(Math::sqrt),
  TAN(Math::tan),
  TANH(Math::tanh);

  @SuppressWarnings("ImmutableEnumChecker")
  final DoubleUnaryOperator value;

  ElementaryFunction(DoubleUnaryOperator value) {
    this.value = value;
  }

  /** Returns the function with a name, in any letter case. */
  static Optional<ElementaryFunction> named(String name) {
    return Arrays.stream(values()).filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
  }

  /** Returns all names, for a message. */
  static String names() {
    return Arrays.stream(values())
        .map(each -> each.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(", "));
  }

  /** Returns the derivative at an expression. That of a jump counts as zero. */
  DifferentialExpression derivative(DifferentialExpression at) {
    return switch (this) {
      case ABS -> at.under(SIGN);
      case COS -> at.under(SIN).times(-1);
      case EXP -> at.under(EXP);
      case LOG -> at.power(-1);
      case SIGN -> DifferentialExpression.of(0);
      case SIN -> at.under(COS);
      case SQRT -> at.power(-0.5).times(0.5);
      case TAN -> at.under(COS).power(-2);
      case TANH -> DifferentialExpression.of(1).plus(at.under(TANH).power(2).times(-1));
    };
  }
}
