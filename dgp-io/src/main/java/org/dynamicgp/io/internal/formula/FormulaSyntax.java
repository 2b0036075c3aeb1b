package org.dynamicgp.io.internal.formula;

import java.util.List;

/** The syntax tree of a formula. */
sealed interface FormulaSyntax {
  /** Returns the parts directly inside this one. */
  default List<FormulaSyntax> operands() {
    return List.of();
  }

  /** A number as it is written. */
  record Literal(double value) implements FormulaSyntax {}

  /** A variable or a constant. */
  record Name(String text) implements FormulaSyntax {}

  /** A function, a prefix operator or a power, with its name in lower case. */
  record Call(String name, List<FormulaSyntax> operands) implements FormulaSyntax {}

  /**
   * Operands with an operator between each two, which apply from left to right. A long sum is one
   * chain, so its length adds nothing to the depth of the tree.
   */
  record Chain(List<String> operators, List<FormulaSyntax> operands) implements FormulaSyntax {}
}
