package org.dynamicgp.kernels;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.StateCovariance;

/** The built-in covariances, in the order in which they are listed. */
final class CovarianceEntries implements Plugin {
  private static final String SMOOTH =
      "{type: squared-exponential, variance: 1, length-scale: 0.3}";
  private static final Parameter<Double> INTENSITY =
      Parameter.number(
          "variance",
          "the variance, ≥ 0, of each reading's error if this is the noise, and otherwise of the"
              + " field's average over a unit of volume",
          Range.NON_NEGATIVE);
  private static final Parameter<Covariance> TERMS = combined("terms", Covariance::plus);
  private static final Parameter<Covariance> FACTORS = combined("factors", Covariance::times);
  private static final Parameter<Covariance> SHAPE =
      Parameter.of(
          "covariance",
          "the covariance k in space, which all components share",
          Parameter.Value::covariance);
  private static final Parameter<double[]> SCALES =
      Parameter.of(
          "scales",
          "a list with a factor sᵢ ≥ 0 for each component, which multiplies its standard deviation",
          v -> v.numbers(Range.NON_NEGATIVE));
  private static final Parameter<double[][]> CORRELATION =
      Parameter.of(
          "correlation",
          "the correlation ρ between components, from −1 to 1; one number for all pairs, or a"
              + " matrix as a list of rows",
          CovarianceEntries::correlation);

  @Override
  public List<Entry<Covariance>> covariances() {
    return List.of(
        SquaredExponential.ENTRY,
        Matern.ENTRY,
        RationalQuadratic.ENTRY,
        Periodic.ENTRY,
        new Entry<>(
            "white",
            "variance · δ(x − y)",
            List.of(INTENSITY),
            given -> Covariance.white(given.get(INTENSITY)),
            "variance: 0.01"),
        new Entry<>(
            "sum",
            "k₁ + k₂ + ...",
            List.of(TERMS),
            given -> given.get(TERMS),
            "terms: ["
                + SMOOTH
                + ", {type: matern, smoothness: 0.5, variance: 0.1, length-scale: 0.1}]"),
        new Entry<>(
            "product",
            "k₁ · k₂ · ...",
            List.of(FACTORS),
            given -> given.get(FACTORS),
            "factors: ["
                + SMOOTH
                + ", {type: periodic, period: 0.2, variance: 1, length-scale: 1}]"),
        new Entry<>("zero", "no uncertainty", List.of(), given -> Covariance.zero()));
  }

  @Override
  public List<Entry<StateCovariance>> stateCovariances() {
    return List.of(
        new Entry<>(
            "correlated",
            "sᵢ sⱼ ρᵢⱼ k(x, y) between the components i and j",
            List.of(SHAPE, SCALES, CORRELATION),
            given -> correlated(given.get(SHAPE), given.get(SCALES), given.get(CORRELATION)),
            "covariance: " + SMOOTH + ", scales: [1, 2], correlation: 0.5"));
  }

  private static Parameter<Covariance> combined(String name, BinaryOperator<Covariance> operation) {
    return Parameter.of(
        name,
        "a list of covariances",
        value ->
            value.covariances().stream()
                .reduce(operation)
                .orElseThrow(() -> new InputException("expected at least one covariance")));
  }

  /** Returns the matrix, or one with a single entry that serves every pair. */
  private static double[][] correlation(Parameter.Value value) {
    if (value.isNumber()) {
      return new double[][] {{value.number(Range.closed(-1, 1))}};
    }
    double[][] matrix = value.correlationMatrix();
    if (IntStream.range(0, matrix.length).anyMatch(i -> matrix[i][i] != 1)) {
      throw new InputException("a correlation matrix has 1 on its diagonal");
    }
    return matrix;
  }

  private static StateCovariance correlated(Covariance shape, double[] scales, double[][] rho) {
    int count = scales.length;
    if (rho.length != 1 && rho.length != count) {
      throw new InputException(
          "correlation has " + rho.length + " rows, but there are " + count + " scales");
    }
    double[][] matrix = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        matrix[i][j] =
            scales[i] * scales[j] * (i == j ? 1 : rho.length == 1 ? rho[0][0] : rho[i][j]);
      }
    }
    return StateCovariance.correlated(matrix, shape);
  }
}
