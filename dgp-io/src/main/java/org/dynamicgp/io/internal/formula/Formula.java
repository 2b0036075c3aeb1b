package org.dynamicgp.io.internal.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.io.internal.Names;

/**
 * Compiles a formula of named variables into a function. A formula can only do arithmetic, and the
 * function is safe for several threads.
 */
public final class Formula {
  private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);

  private final List<String> variables;

  private Formula(List<String> variables) {
    this.variables = variables;
  }

  /**
   * Returns the formula as a function of the variables, in their order here.
   *
   * @throws InputException if the text is not a formula of those variables
   */
  public static Field compile(String text, List<String> variables) {
    return new Formula(variables).compile(FormulaParser.parse(text), 0);
  }

  /**
   * Returns the names of the variables and constants in a formula, in lower case.
   *
   * @throws InputException if the text is not a formula
   */
  public static Set<String> names(String text) {
    Set<String> names = new HashSet<>();
    Deque<FormulaSyntax> open = new ArrayDeque<>(List.of(FormulaParser.parse(text)));
    while (!open.isEmpty()) {
      FormulaSyntax node = open.pop();
      if (node instanceof FormulaSyntax.Name name) {
        names.add(name.text().toLowerCase(Locale.ROOT));
      }
      open.addAll(node.operands());
    }
    return names;
  }

  private Field compile(FormulaSyntax node, int depth) {
    if (depth > FormulaParser.DEEPEST) {
      throw FormulaParser.tooDeep();
    }
    List<Field> operands = new ArrayList<>();
    for (FormulaSyntax operand : node.operands()) {
      operands.add(compile(operand, depth + 1));
    }
    if (node instanceof FormulaSyntax.Chain chain) {
      return fold(FormulaOperators.chain(chain.operators(), operands), operands);
    }
    if (node instanceof FormulaSyntax.Call call) {
      return fold(FormulaOperators.apply(call.name(), operands), operands);
    }
    return node instanceof FormulaSyntax.Name name
        ? variable(name.text())
        : Field.constant(((FormulaSyntax.Literal) node).value());
  }

  private static Field fold(Field field, List<Field> arguments) {
    if (arguments.stream().allMatch(Field.Constant.class::isInstance)) {
      double value = field.value(new double[0]);
      return Double.isFinite(value) ? Field.constant(value) : field;
    }
    return field;
  }

  private Field variable(String name) {
    for (int i = 0; i < variables.size(); i++) {
      int index = i;
      if (variables.get(i).equalsIgnoreCase(name)) {
        return x -> x[index];
      }
    }
    Double constant = CONSTANTS.get(name.toLowerCase(Locale.ROOT));
    if (constant == null) {
      throw new InputException(
          "unknown name "
              + Names.quote(name)
              + "; a formula can use "
              + String.join(", ", variables)
              + ", pi and e");
    }
    return Field.constant(constant);
  }
}
