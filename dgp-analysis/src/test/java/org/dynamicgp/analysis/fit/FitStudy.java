package org.dynamicgp.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.dynamicgp.core.series.Series;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The measurements behind docs/fitting.md. They take minutes, so they run only when named. */
class FitStudy {
  private static final int STARTS = 9;
  private static final int DATA_SETS = 200;

  /** An optimiser that reports each log-likelihood that it computes. */
  private interface Method {
    void run(double[] start, DoubleConsumer listener);
  }

  private static Method rival(Rivals rivals, UnaryOperator<double[]> optimiser) {
    return (start, listener) -> {
      rivals.listener = listener;
      assertThat(optimiser.apply(start)).hasSameSizeAs(start);
    };
  }

  /** Returns the evaluations that it takes to come within 0.01 of the maximum, or the budget. */
  private static int cost(Method method, double[] start, double maximum) {
    int[] count = {0};
    boolean[] reached = {false};
    try {
      method.run(
          start,
          value -> {
            count[0] += reached[0] ? 0 : 1;
            reached[0] |= value > maximum - 0.01;
            if (reached[0]) {
              throw new CancellationException();
            }
          });
    } catch (CancellationException | MathIllegalStateException stopped) {
      // Either it has arrived, or it has given up.
    }
    return reached[0] ? Math.min(count[0], Rivals.BUDGET) : Rivals.BUDGET;
  }

  @ParameterizedTest
  @MethodSource("org.dynamicgp.analysis.fit.FitTest#problems")
  void optimisers(Problem problem) {
    Series series = problem.simulate(1);
    double maximum = problem.fit(series, problem.truth().start()).logLikelihood();
    Rivals rivals = new Rivals(problem, series);
    Map<String, Method> methods = new LinkedHashMap<>();
    methods.put(
        "scoring",
        (start, listener) -> problem.fit(series, start, (count, best) -> listener.accept(best)));
    methods.put("BOBYQA", rival(rivals, rivals::bobyqa));
    methods.put("BFGS", rival(rivals, rivals::bfgs));
    methods.put("Nelder-Mead", rival(rivals, rivals::nelderMead));

    for (int decades : new int[] {1, 4}) {
      Map<String, Long> failures = new HashMap<>();
      StringBuilder row = new StringBuilder(problem + ", " + decades + " decades:");
      methods.forEach(
          (name, method) -> {
            int[] costs =
                IntStream.range(100, 100 + STARTS)
                    .map(seed -> cost(method, problem.wrongStart(decades, seed), maximum))
                    .sorted()
                    .toArray();
            failures.put(name, Arrays.stream(costs).filter(cost -> cost == Rivals.BUDGET).count());
            row.append(" " + name + " " + costs[STARTS / 2] + " (" + failures.get(name) + " fail)");
          });
      System.out.println(row);
      assertThat(failures.get("scoring")).isEqualTo(Collections.min(failures.values()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"heat", "drift", "stations"})
  void coverage(String name) {
    Problem problem =
        FitTest.problems().stream().filter(p -> p.name().equals(name)).findFirst().orElseThrow();
    double[] truth = problem.truth().start();
    List<Fit> fits =
        IntStream.range(0, DATA_SETS)
            .mapToObj(seed -> problem.fit(problem.simulate(seed), problem.wrongStart(1, seed)))
            .toList();
    System.out.println(name + ": " + fits.stream().filter(Fit::converged).count() + " converge");
    for (int j = 0; j < truth.length; j++) {
      int index = j;
      List<FittedParameter> found = fits.stream().map(f -> f.parameters().get(index)).toList();
      double mean = found.stream().mapToDouble(FittedParameter::value).average().orElseThrow();
      double share =
          found.stream().filter(p -> p.covers(truth[index])).count() / (double) DATA_SETS;
      System.out.printf(
          Locale.ROOT,
          "  %s: true %.4g, mean %.4g, covered %.3f%n",
          found.get(0).name(),
          truth[j],
          mean,
          share);
      // Three standard errors below 95%.
      assertThat(share).isGreaterThan(0.903);
    }
  }
}
