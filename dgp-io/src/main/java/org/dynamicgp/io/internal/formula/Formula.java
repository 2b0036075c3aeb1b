package org.dynamicgp.io.internal.formula;

import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.Token;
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
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;

/**
 * Compiles a formula of named variables into a function. A formula can only do arithmetic, and the
 * function is safe for several threads.
 */
public final class Formula {
  private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "e", Math.E);

  private static final int DEEPEST = 250;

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
    Deque<ASTNode> open = new ArrayDeque<>(List.of(FormulaParser.parse(text)));
    while (!open.isEmpty()) {
      ASTNode node = open.pop();
      if (node.getToken().getType() == Token.TokenType.VARIABLE_OR_CONSTANT) {
        names.add(node.getToken().getValue().toLowerCase(Locale.ROOT));
      }
      open.addAll(node.getParameters());
    }
    return names;
  }

  private Field compile(ASTNode node, int depth) {
    if (depth > DEEPEST) {
      throw new InputException(
          "a formula has at most " + DEEPEST + " operations inside one another");
    }
    Token token = node.getToken();
    String name = token.getValue().toLowerCase(Locale.ROOT);
    List<Field> arguments = new ArrayList<>();
    for (ASTNode argument : node.getParameters()) {
      arguments.add(compile(argument, depth + 1));
    }
    if (isComparison(node) && node.getParameters().stream().anyMatch(Formula::isComparison)) {
      throw new InputException("comparisons cannot be chained; write a < x && x < b");
    }
    return switch (token.getType()) {
      case NUMBER_LITERAL ->
          Field.constant(Decimals.parse(name).orElseThrow(() -> unexpected(token)));
      case VARIABLE_OR_CONSTANT -> variable(token.getValue());
      case PREFIX_OPERATOR, INFIX_OPERATOR, FUNCTION ->
          fold(FormulaOperators.apply(name, arguments), arguments);
      default -> throw unexpected(token);
    };
  }

  private static boolean isComparison(ASTNode node) {
    return Set.of("<", "<=", ">", ">=").contains(node.getToken().getValue());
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

  private static InputException unexpected(Token token) {
    return new InputException(Names.quote(token.getValue()) + " has no meaning in a formula");
  }
}
