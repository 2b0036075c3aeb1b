package org.dynamicgp.io.internal.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;

/**
 * Parses a formula by recursive descent. A power binds tighter than a prefix operator on its left,
 * and its exponent may start with prefix operators: −x² is −(x²), and 2^-x*8 is (2^(−x))·8.
 */
final class FormulaParser {
  /** The most operations that may lie inside one another. */
  static final int DEEPEST = 250;

  private static final int LONGEST = 100_000;
  private static final Pattern TOKEN =
      Pattern.compile(
          "0[xX]\\p{XDigit}++|(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?"
              + "|[\\p{L}_][\\p{L}\\p{Nd}_]*+|[<>=!]=|&&|\\|\\||\\P{javaWhitespace}");
  private static final Set<String> PREFIXES = Set.of("+", "-", "!");
  private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=");

  /** The operators that apply from left to right, from the loosest to the tightest. */
  private static final List<Set<String>> LEVELS =
      List.of(
          Set.of("||"),
          Set.of("&&"),
          Set.of("==", "=", "!="),
          COMPARISONS,
          Set.of("+", "-"),
          Set.of("*", "/"));

  private final String text;
  private final List<MatchResult> tokens;
  private int next;
  private int depth;

  private FormulaParser(String text) {
    this.text = text;
    tokens = TOKEN.matcher(text).results().toList();
  }

  static FormulaSyntax parse(String text) {
    if (text.length() > LONGEST) {
      throw new InputException("a formula has at most " + LONGEST + " characters");
    }
    FormulaParser parser = new FormulaParser(text);
    FormulaSyntax formula = parser.chains(0);
    parser.close("", "an operator");
    return formula;
  }

  static InputException tooDeep() {
    return new InputException(
        "a formula has at most " + DEEPEST + " operations inside one another");
  }

  /** Reads operands that are joined by operators of this level or a tighter one. */
  private FormulaSyntax chains(int loosest) {
    FormulaSyntax left = prefixed();
    for (int level = LEVELS.size() - 1; level >= loosest; level--) {
      List<String> operators = new ArrayList<>();
      List<FormulaSyntax> operands = new ArrayList<>(List.of(left));
      while (LEVELS.get(level).contains(peek())) {
        if (!operators.isEmpty() && COMPARISONS.contains(peek())) {
          throw error("comparisons cannot be chained; write a < x && x < b");
        }
        operators.add(take());
        depth++;
        operands.add(chains(level + 1));
        depth--;
      }
      left = operators.isEmpty() ? left : new FormulaSyntax.Chain(operators, operands);
    }
    return left;
  }

  private FormulaSyntax prefixed() {
    // An operation takes two levels here if its operand is in brackets.
    if (depth++ > 2 * DEEPEST) {
      throw tooDeep();
    }
    FormulaSyntax value;
    if (PREFIXES.contains(peek())) {
      value = new FormulaSyntax.Call(take(), List.of(prefixed()));
    } else {
      value = atom();
      if (peek().equals("^")) {
        value = new FormulaSyntax.Call(take(), List.of(value, prefixed()));
      }
    }
    depth--;
    return value;
  }

  private FormulaSyntax atom() {
    if (skip("(")) {
      FormulaSyntax inner = chains(0);
      close(")", "an operator or ')'");
      return inner;
    }
    if (isName(peek())) {
      String name = take();
      return skip("(") ? call(name) : new FormulaSyntax.Name(name);
    }
    if (!isNumber(peek())) {
      throw unexpected("a number, a name or '('");
    }
    double number = Decimals.parse(peek()).orElseThrow(this::meaningless);
    next++;
    return new FormulaSyntax.Literal(number);
  }

  private FormulaSyntax call(String name) {
    List<FormulaSyntax> arguments = new ArrayList<>();
    if (!peek().equals(")")) {
      do {
        arguments.add(chains(0));
      } while (skip(","));
    }
    close(")", "an operator, ',' or ')'");
    return new FormulaSyntax.Call(name.toLowerCase(Locale.ROOT), arguments);
  }

  /** Takes the token that must follow a complete operand. */
  private void close(String token, String wanted) {
    if (skip(token)) {
      return;
    }
    if (isName(peek()) || isNumber(peek()) || peek().equals("(")) {
      throw error(
          "an operator, such as *, is missing between "
              + Names.quote(tokens.get(next - 1).group())
              + " and "
              + Names.quote(peek()));
    }
    throw unexpected(wanted);
  }

  private static boolean isName(String token) {
    return !token.isEmpty() && (Character.isLetter(token.codePointAt(0)) || token.charAt(0) == '_');
  }

  private static boolean isNumber(String token) {
    return token.matches("\\.?\\d.*");
  }

  /** Returns the next token, which is empty at the end. */
  private String peek() {
    return next < tokens.size() ? tokens.get(next).group() : "";
  }

  private String take() {
    return tokens.get(next++).group();
  }

  private boolean skip(String token) {
    boolean found = peek().equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private InputException unexpected(String wanted) {
    String found = peek();
    if (found.isEmpty()) {
      return error("expected " + wanted + ", but found the end");
    }
    return "(),^!".contains(found) || LEVELS.stream().anyMatch(level -> level.contains(found))
        ? error("expected " + wanted + ", but found " + Names.quote(found))
        : meaningless();
  }

  private InputException meaningless() {
    return error(Names.quote(peek()) + " has no meaning in a formula");
  }

  private InputException error(String cause) {
    int offset = next < tokens.size() ? tokens.get(next).start() : text.length();
    return new InputException(
        "cannot read the formula "
            + Names.quote(text)
            + (" at character " + (text.codePointCount(0, offset) + 1) + ": ")
            + cause);
  }
}
