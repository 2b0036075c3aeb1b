package org.dynamicgp.io.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.formula.Formula;
import org.dynamicgp.io.internal.yaml.YamlNode;
import org.dynamicgp.kernels.Parameter;

/** A value in a model file, as the catalog's declarations read it. */
record ModelValue(YamlNode node, ModelParts parts) implements Parameter.Value {
  @Override
  public double number(Range range) {
    return parts.number(node, range);
  }

  @Override
  public double[] perAxis(Range range) {
    return node.isText()
        ? new double[] {
          parts.number(new ModelNumber(node, range, parts.domain.dimension(), List.of()))
        }
        : numbers(range);
  }

  @Override
  public double[][] correlationMatrix() {
    Range range = Range.closed(-1, 1);
    double[][] matrix = new ModelValue(node, parts.fixed()).squareMatrix(range);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = i + 1; j < matrix.length; j++) {
        YamlNode entry = node.items().get(i).items().get(j);
        parts.number(new ModelNumber(entry, range, 1, List.of(node.address.then(j).then(i))));
      }
    }
    return matrix;
  }

  @Override
  public int wholeNumber(Range range) {
    double number = ModelParts.checked(node, range);
    if (number != (int) number) {
      throw node.error("expected a whole number below 2^31, but found " + node.text());
    }
    return (int) number;
  }

  @Override
  public <E> E choice(List<E> options) {
    OptionalDouble number = Decimals.parse(node.text());
    return options.stream()
        .filter(option -> number.isPresent() && Decimals.parse(option.toString()).equals(number))
        .findFirst()
        .orElseGet(() -> node.choice(options));
  }

  @Override
  public String text() {
    return node.text();
  }

  @Override
  public boolean isNumber() {
    // What is meant as a number, such as 0,01 or .nan, is better refused as one than as a formula.
    return node.isText()
        && (Decimals.parse(node.text()).isPresent()
            || node.text().matches("(?i)[-+]?([\\d.,]+(e[-+]?\\d+)?|\\.nan|\\.inf)"));
  }

  @Override
  public Field formula(List<String> variables) {
    return parts.axes.takingLengths(
        compile(variables, changing -> changing.formula(text(), variables, parts.domain.names())),
        variables);
  }

  @Override
  public Field kernelFormula(List<String> variables) {
    return parts.axes.kernelTakingLengths(
        compile(variables, changing -> changing.formulaAtMeans(text(), variables)), variables);
  }

  private Field compile(List<String> variables, Function<ChangingCoefficients, Field> inTime) {
    ChangingCoefficients changing = parts.changing;
    return node.blame(
        () -> changing == null ? Formula.compile(text(), variables) : inTime.apply(changing));
  }

  @Override
  public double[] coefficients(Function<Function<String, OptionalDouble>, double[]> atOneTime) {
    return parts.changing == null
        ? Parameter.Value.super.coefficients(atOneTime)
        : parts.changing.means(atOneTime);
  }

  @Override
  public Covariance covariance() {
    return parts.covariance(node);
  }

  @Override
  public List<Parameter.Value> items() {
    return node.oneOrMore().stream()
        .<Parameter.Value>map(item -> new ModelValue(item, parts))
        .toList();
  }

  @Override
  public Map<String, Parameter.Value> entries() {
    Map<String, Parameter.Value> entries = new LinkedHashMap<>();
    node.entries().forEach((key, value) -> entries.put(key, new ModelValue(value, parts)));
    return entries;
  }

  @Override
  public Box domain() {
    return parts.axes.inLengths();
  }
}
