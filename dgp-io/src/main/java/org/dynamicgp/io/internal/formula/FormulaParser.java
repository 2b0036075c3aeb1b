package org.dynamicgp.io.internal.formula;

import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.FunctionDictionaryIfc;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.functions.FunctionIfc;
import com.ezylang.evalex.functions.basic.MaxFunction;
import com.ezylang.evalex.operators.AbstractOperator;
import com.ezylang.evalex.operators.OperatorIfc;
import com.ezylang.evalex.operators.PrefixOperator;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;

/**
 * Parses a formula with EvalEx. Only its parser is used: it evaluates in BigDecimal, too slowly.
 */
final class FormulaParser {
  /**
   * For −x² to be −(x²), a power must bind tighter than a sign. EvalEx then cannot read 2^-x, so a
   * sign in an exponent is respelled as this operator, which binds as tightly as the power.
   */
  static final String EXPONENT_MINUS = "~";

  private static final int LONGEST = 10_000;

  private static final ExpressionConfiguration CONFIGURATION =
      ExpressionConfiguration.builder()
          .powerOfPrecedence(OperatorIfc.OPERATOR_PRECEDENCE_POWER_HIGHER)
          .functionDictionary(new AnyFunction())
          .arraysAllowed(false)
          .structuresAllowed(false)
          .implicitMultiplicationAllowed(false)
          .build();

  static {
    CONFIGURATION.getOperatorDictionary().addOperator(EXPONENT_MINUS, new ExponentMinus());
  }

  private FormulaParser() {}

  static ASTNode parse(String text) {
    if (text.length() > LONGEST) {
      throw new InputException("a formula has at most " + LONGEST + " characters");
    }
    String problem = "cannot read the formula " + Names.quote(text);
    if (text.contains(EXPONENT_MINUS)) {
      throw new InputException(problem + ": undefined operator '" + EXPONENT_MINUS + "'");
    }
    String respelled =
        text.replaceAll("\\^(\\s*)-", "^$1" + EXPONENT_MINUS).replaceAll("\\^(\\s*)\\+", "^$1 ");
    try {
      return new Expression(respelled, CONFIGURATION).getAbstractSyntaxTree();
    } catch (ParseException e) {
      throw new InputException(
          problem + " at character " + e.getStartPosition() + ": " + cause(e), e);
    } catch (RuntimeException e) {
      // Misplaced commas and brackets can empty the parser's stacks.
      throw new InputException(problem + "; check its commas and brackets", e);
    }
  }

  /** The parser's message holds the user's text as it was typed, in quotes. */
  private static String cause(ParseException e) {
    String message = String.valueOf(e.getMessage());
    int quote = message.indexOf('\'');
    return quote < 0
        ? message
        : message.substring(0, quote)
            + Names.quote(message.substring(quote + 1).replaceFirst("'$", ""));
  }

  /** Lets every name with arguments parse; {@link FormulaOperators} knows which exist. */
  private static final class AnyFunction implements FunctionDictionaryIfc {
    private final FunctionIfc anyArguments = new MaxFunction();

    @Override
    public void addFunction(String name, FunctionIfc function) {
      throw new UnsupportedOperationException("every name is a function already");
    }

    @Override
    public FunctionIfc getFunction(String name) {
      return anyArguments;
    }
  }

  @PrefixOperator(
      precedence = OperatorIfc.OPERATOR_PRECEDENCE_POWER_HIGHER,
      leftAssociative = false)
  private static final class ExponentMinus extends AbstractOperator {
    @Override
    public EvaluationValue evaluate(
        Expression expression, Token token, EvaluationValue... operands) {
      return expression.convertValue(operands[0].getNumberValue().negate());
    }
  }
}
