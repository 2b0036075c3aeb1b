package org.dynamicgp.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.dynamicgp.analysis.optimise.BayesianOptimisation;
import org.dynamicgp.analysis.optimise.Goal;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Simulator;
import org.dynamicgp.io.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegretTest {
  /** The covariance in space and time by which time-varying GP-UCB is defined. */
  private static double kernel(double distance, int steps, double epsilon) {
    return Math.exp(-2 * Math.pow(Math.sin(Math.PI * distance) / 0.9, 2))
        * Math.pow(1 - epsilon, Math.abs(steps) / 2.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void aRivalsBoundIsThatOfRegressionOnAllReadings(double epsilon) {
    double[] x = {0.1, 0.35, 0.3, 0.9, 0.62};
    double[] y = {0.4, 1.3, 0.9, -0.7, 0.2};
    BayesianOptimisation search =
        BayesianOptimisation.of(
            RingField.forgetting(epsilon, 0.9, 0.1), Method.dense(RingField.BASIS), Goal.MAXIMUM);
    RealMatrix gram = MatrixUtils.createRealIdentityMatrix(x.length).scalarMultiply(0.01);
    for (int i = 0; i < x.length; i++) {
      search.tell(Sensor.at(x[i]).reads(y[i]));
      for (int j = 0; j < x.length; j++) {
        gram.addToEntry(i, j, kernel(x[i] - x[j], i - j, epsilon));
      }
    }
    RealVector shared =
        MatrixUtils.createRealVector(
            IntStream.range(0, x.length)
                .mapToDouble(i -> kernel(x[i] - 0.45, x.length - i, epsilon))
                .toArray());
    RealVector weights = new LUDecomposition(gram).getSolver().solve(shared);
    double mean = weights.dotProduct(MatrixUtils.createRealVector(y));
    assertThat(search.bounds(List.of(Sensor.at(0.45)))[0])
        .isCloseTo(mean + 1.5 * Math.sqrt(1 - weights.dotProduct(shared)), within(1e-6));
  }

  private static double regret(List<RingField> fields, Model model, double sds) {
    ProjectedModel projected = model.project(RingField.BASIS);
    return fields.parallelStream()
        .mapToDouble(field -> StatUtils.mean(field.regrets(projected, step -> sds)))
        .average()
        .orElseThrow();
  }

  /** The rivals have the best settings of the whole experiment, on half of its fields. */
  @Test
  void onTheMovingFieldTheRegretIsAtMostHalfOfEitherRivals() {
    Model truth = RingField.model(0.01);
    Simulator simulator = RingField.simulator(truth);
    List<RingField> fields = MonteCarlo.of(150, 1).run(random -> new RingField(simulator, random));
    double own = regret(fields, truth, BayesianOptimisation.DEFAULT_EXPLORATION);
    assertThat(regret(fields, RingField.forgetting(0.15, 0.6, 0.1), 1.25)).isGreaterThan(2 * own);
    assertThat(regret(fields, RingField.forgetting(0, 0.6, 3), 3)).isGreaterThan(2 * own);
  }

  @Test
  void eachMethodsCurveIsThatOfItsBestSettings(@TempDir Path folder) throws IOException {
    Reproduction.run(
        List.of("regret"), new Settings(1, OptionalInt.of(1), 1, Progress.NONE), folder);
    List<String> curves = Files.readAllLines(folder.resolve("regret.csv"));
    List<String> grid = Files.readAllLines(folder.resolve("regret-grid.csv"));
    for (String field : List.of("moving,", "at rest,")) {
      for (String method : List.of("DGP-UCB,", "time-varying GP-UCB,", "static GP-UCB,")) {
        assertThat(StatUtils.mean(cells(curves, field + method, 1)))
            .isCloseTo(StatUtils.min(cells(grid, field + method, 2)), within(1e-12));
      }
    }
    assertThat(Files.readString(folder.resolve("report.html"))).doesNotContain("NaN");
  }

  /** Returns a column, counted from the end, of the rows that start with some cells. */
  private static double[] cells(List<String> rows, String start, int fromEnd) {
    return rows.stream()
        .filter(row -> row.startsWith(start))
        .map(row -> row.split(",", -1))
        .mapToDouble(row -> Double.parseDouble(row[row.length - fromEnd]))
        .toArray();
  }
}
