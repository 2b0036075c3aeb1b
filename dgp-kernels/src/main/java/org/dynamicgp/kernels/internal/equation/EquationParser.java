package org.dynamicgp.kernels.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.kernels.internal.MessageText;

/** Reads an equation by recursive descent. */
public final class EquationParser {
  static final int MOST_IN_TIME = 8;
  static final int MOST_IN_SPACE = 12;
  private static final int LONGEST = 100_000;
  private static final int DEEPEST = 250;
  private static final Pattern TOKEN =
      Pattern.compile("(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?|\\p{L}[\\p{L}\\p{N}_]*+|\\S");

  private final List<String> tokens;

  /** The place of each token in the text, counted from 1, and then that of the end. */
  private final int[] places;

  private final List<String> variables;
  private final NamedConstants constants;

  /** Gives the value of a name that stands for the time or a signal. */
  private final Function<String, OptionalDouble> moment;

  private final String unknown;
  private int next;
  private int depth;

  private EquationParser(
      String text,
      List<String> axes,
      NamedConstants constants,
      Function<String, OptionalDouble> moment) {
    if (text.length() > LONGEST) {
      throw new InputException("an equation has at most " + LONGEST + " characters");
    }
    this.constants = constants;
    this.moment = moment;
    List<MatchResult> matches = TOKEN.matcher(text.replace('−', '-')).results().toList();
    tokens = matches.stream().map(MatchResult::group).toList();
    places = new int[matches.size() + 1];
    Arrays.setAll(places, i -> 1 + (i < matches.size() ? matches.get(i).start() : text.length()));
    variables = Stream.concat(Stream.of("t"), axes.stream()).toList();
    unknown =
        tokens.stream()
            .filter(token -> token.indexOf('_') > 0 && constants.find(token).isEmpty())
            .filter(token -> moment.apply(token).isEmpty())
            .filter(
                token ->
                    orders(token.substring(token.indexOf('_')))
                        .filter(o -> o.get(0) > 0)
                        .isPresent())
            .map(token -> token.substring(0, token.indexOf('_')))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "it has no time derivative; write it as in u_t = 0.1*u_"
                            + axes.get(0).repeat(2)));
    constants.requireApartFrom(variables);
    constants.requireApartFrom(List.of(unknown));
    constants.requireApartFrom(
        constants.values().keySet().stream()
            .filter(name -> moment.apply(name).isPresent())
            .toList());
  }

  /**
   * Returns the left side less the right. Its terms and their order follow from the text alone.
   *
   * @param moment gives the value of a name that stands for the time or a signal
   */
  public static DifferentialExpression parse(
      String text,
      List<String> axes,
      NamedConstants constants,
      Function<String, OptionalDouble> moment) {
    EquationParser parser = new EquationParser(text, axes, constants, moment);
    DifferentialExpression left = parser.sum();
    parser.expect("=");
    DifferentialExpression right = parser.sum();
    parser.expect("");
    DifferentialExpression all = left.plus(right.times(-1));
    if (all.isLinear() && all.coordinate().isPresent()) {
      throw new InputException(
          "its coefficients must be constant, but one depends on "
              + axes.get(all.coordinate().getAsInt())
              + "; advection-diffusion takes formulas of position");
    }
    return all;
  }

  private String peek() {
    return next < tokens.size() ? tokens.get(next) : "";
  }

  private boolean take(String token) {
    boolean found = peek().equals(token);
    next += found ? 1 : 0;
    return found;
  }

  private void expect(String token) {
    if (!take(token)) {
      boolean factor = peek().matches("[\\p{L}\\d(.].*");
      throw unexpected(
          factor ? "an operator, such as *" : token.isEmpty() ? "the end" : "'" + token + "'");
    }
  }

  private InputException unexpected(String wanted) {
    return new InputException(
        "expected "
            + wanted
            + (next == 0 ? "" : " after " + MessageText.quote(tokens.get(next - 1)))
            + ", but found "
            + (peek().isEmpty() ? "the end" : MessageText.quote(peek()))
            + (" at character " + places[next]));
  }

  private DifferentialExpression sum() {
    DifferentialExpression sum = product();
    while (peek().equals("+") || peek().equals("-")) {
      double sign = tokens.get(next++).equals("+") ? 1 : -1;
      sum = sum.plus(product().times(sign)).limited();
    }
    return sum;
  }

  private DifferentialExpression product() {
    DifferentialExpression product = signed();
    while (peek().equals("*") || peek().equals("/")) {
      boolean divides = tokens.get(next++).equals("/");
      DifferentialExpression factor = signed();
      product = (divides ? product.over(factor) : product.times(factor)).limited();
    }
    return product;
  }

  private DifferentialExpression signed() {
    if (++depth > DEEPEST) {
      throw new InputException(
          "an equation has at most " + DEEPEST + " operations inside one another");
    }
    DifferentialExpression value;
    if (take("-")) {
      value = signed().times(-1);
    } else if (take("+")) {
      value = signed();
    } else {
      value = atom();
      value = take("^") ? value.power(signed()) : value;
    }
    depth--;
    return value;
  }

  private DifferentialExpression atom() {
    if (peek().equals("(")) {
      DifferentialExpression inner = group();
      return take("_") ? subscripted(inner) : inner;
    }
    if (!peek().matches("(\\p{L}|\\.?\\d).*")) {
      throw unexpected("a number, a name or '('");
    }
    String token = tokens.get(next++);
    if (!Character.isLetter(token.codePointAt(0))) {
      return DifferentialExpression.of(Double.parseDouble(token));
    }
    Optional<ElementaryFunction> function = ElementaryFunction.named(token);
    if (peek().equals("(") && (function.isPresent() || token.equalsIgnoreCase("laplacian"))) {
      DifferentialExpression result =
          function.isPresent() ? group().under(function.get()) : laplacian(group());
      return take("_") ? subscripted(result) : result;
    }
    return constants.find(token).map(DifferentialExpression::of).orElseGet(() -> name(token));
  }

  private DifferentialExpression group() {
    expect("(");
    DifferentialExpression inner = sum();
    expect(")");
    return inner;
  }

  /** Reads the axes in a derivative such as (u^2)_x. */
  private DifferentialExpression subscripted(DifferentialExpression inner) {
    List<Integer> orders =
        orders(peek())
            .filter(each -> each.get(0) == 0 && !peek().isEmpty())
            .orElseThrow(
                () -> unexpected("axes, as in (" + unknown + "^2)_" + variables.get(1) + ","));
    next++;
    DifferentialExpression result = inner;
    for (int axis = 0; axis + 1 < orders.size(); axis++) {
      for (int n = 0; n < orders.get(axis + 1); n++) {
        result = along(axis, result);
      }
    }
    return result;
  }

  private DifferentialExpression laplacian(DifferentialExpression inner) {
    return IntStream.range(0, variables.size() - 1)
        .mapToObj(axis -> along(axis, along(axis, inner)))
        .reduce(DifferentialExpression::plus)
        .orElseThrow();
  }

  /** A coordinate is in degrees where a derivative is per km, so the two are kept apart. */
  private DifferentialExpression along(int axis, DifferentialExpression inner) {
    if (inner.coordinate().isPresent()) {
      throw new InputException(
          "a derivative of a group cannot contain "
              + variables.get(1 + inner.coordinate().getAsInt())
              + "; write it out by the product rule");
    }
    return limited(inner.along(axis));
  }

  private DifferentialExpression name(String token) {
    if (token.equals(unknown) || token.startsWith(unknown + "_")) {
      List<Integer> orders =
          orders(token.substring(unknown.length()))
              .orElseThrow(
                  () ->
                      new InputException(
                          MessageText.quote(token)
                              + " is not a derivative along "
                              + String.join(", ", variables)));
      return limited(DifferentialExpression.derivative(orders));
    }
    OptionalDouble changing = moment.apply(token);
    if (changing.isPresent()) {
      return DifferentialExpression.of(changing.getAsDouble());
    }
    for (int axis = 0; axis + 1 < variables.size(); axis++) {
      if (token.equalsIgnoreCase(variables.get(axis + 1))) {
        return DifferentialExpression.of(new Factor.Coordinate(axis));
      }
    }
    if (token.equalsIgnoreCase("t")) {
      throw new InputException(
          "its coefficients must be constant, but one depends on t; Dynamics.changing builds an"
              + " equation for each step");
    }
    if (token.equalsIgnoreCase("pi") || token.equalsIgnoreCase("e")) {
      return DifferentialExpression.of(token.length() == 2 ? Math.PI : Math.E);
    }
    throw new InputException(
        "unknown name "
            + MessageText.quote(token)
            + "; the equation can use "
            + unknown
            + " and its derivatives, the names under 'constants' and 'signals', t, pi, e,"
            + " laplacian, "
            + ElementaryFunction.names());
  }

  private static DifferentialExpression limited(DifferentialExpression terms) {
    if (terms.derivatives().stream()
        .anyMatch(
            o -> o.get(0) > MOST_IN_TIME || DifferentialExpression.spaceOrder(o) > MOST_IN_SPACE)) {
      throw new InputException(
          "a derivative has at most order "
              + MOST_IN_TIME
              + " in time and "
              + MOST_IN_SPACE
              + " in space");
    }
    return terms;
  }

  /** Counts the variables that a suffix spells, with or without _ between them. */
  private Optional<List<Integer>> orders(String suffix) {
    // For each position, the counts of one way to spell what comes before it.
    Map<Integer, List<Integer>> spelt =
        new HashMap<>(Map.of(0, Collections.nCopies(variables.size(), 0)));
    for (int at = 0; at < suffix.length(); at++) {
      List<Integer> before = spelt.get(at);
      for (int v = 0; before != null && v < variables.size(); v++) {
        int from = suffix.charAt(at) == '_' ? at + 1 : at;
        String name = variables.get(v);
        if (suffix.regionMatches(true, from, name, 0, name.length())) {
          List<Integer> after = new ArrayList<>(before);
          after.set(v, after.get(v) + 1);
          spelt.putIfAbsent(from + name.length(), List.copyOf(after));
        }
      }
    }
    return Optional.ofNullable(spelt.get(suffix.length()));
  }
}
