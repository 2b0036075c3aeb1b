package org.dynamicgp.analysis.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.series.Frame;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransformedScoresTest {
  @ParameterizedTest
  @CsvSource({"LOG, 1", "LOG, 2", "LOG, 3", "SQRT, 1", "SQRT, 2", "SQRT, 3"})
  void aTrueModelIsCalibratedAndLosesToNoPlainMethod(Transform.Type type, int seed) {
    Random random = new Random(seed);
    double[] path = new double[600];
    path[0] = 8 + 0.3 * random.nextGaussian();
    for (int t = 1; t < path.length; t++) {
      path[t] = path[t - 1] + 0.1 * random.nextGaussian();
    }
    List<Frame> frames =
        Networks.frames(
            path.length,
            4,
            (t, x) -> {
              double z = path[(int) t] + 0.4 * random.nextGaussian();
              return (type == Transform.Type.LOG ? Math.exp(z) : z * z) - 3;
            });
    DetailedEvaluation result =
        Networks.evaluate(
                Networks.walk(0.09, 0.01, 0.16).baseline(x -> 8).transform(new Transform(type, 3)),
                frames)
            .folds(Folds.dealt(4))
            .runDetailed();

    assertThat(result.diagnostics()).isEmpty();
    for (DetailedScore score : List.of(result.oneStep(), result.crossValidation().orElseThrow())) {
      double bias =
          score.bySensor().stream().mapToDouble(SensorScore::bias).average().orElseThrow();
      assertThat(score.overall().coverage95().orElseThrow()).isBetween(0.93, 0.97);
      // The median in place of the mean would leave a bias of a sixth of the RMSE under log.
      assertThat(bias / score.overall().rmse().orElseThrow()).isBetween(-0.08, 0.08);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "LOG, 5, 2, 0.7, 9", "LOG, 0, -1, 1.2, 0.05", "SQRT, 0, 3, 0.5, 7",
    "SQRT, 1, 0.3, 1, 2", "SQRT, 0, -0.8, 1, 0", "SQRT, 0, -2.1, 1, 0"
  })
  void scoresAreThoseOfDrawsInTheReadingsUnit(
      Transform.Type type, double shift, double mean, double sd, double value) {
    Random random = new Random(1);
    int n = 200_000;
    double[] draws = new double[n];
    Arrays.setAll(draws, i -> mean + sd * random.nextGaussian());
    Arrays.setAll(
        draws,
        i ->
            (type == Transform.Type.LOG ? Math.exp(draws[i]) : Math.pow(Math.max(0, draws[i]), 2))
                - shift);
    Arrays.sort(draws);
    double average = Arrays.stream(draws).average().orElseThrow();
    double spread = Math.sqrt(Arrays.stream(draws).map(x -> Math.pow(x - average, 2)).sum() / n);
    // E|X − y| − E|X − X'| / 2, with the second term from the order of the draws.
    double crps =
        IntStream.range(0, n)
                .mapToDouble(i -> Math.abs(draws[i] - value) - draws[i] * (2.0 * i + 1 - n) / n)
                .sum()
            / n;

    List<Prediction> plain = new ArrayList<>();
    List<Prediction> scaled = new ArrayList<>();
    Transform transform = new Transform(type, shift);
    Score score =
        Networks.evaluate(
                Networks.walk(sd * sd / 2, 0, sd * sd / 2).baseline(x -> mean).transform(transform),
                List.of(Frame.of(0, Sensor.at(0.5).reads(value))))
            .onPrediction(plain::add)
            .onTransformedPrediction(scaled::add)
            .run()
            .oneStep();

    assertThat(score.crps().orElseThrow()).isCloseTo(crps, within(0.005 * spread));
    assertThat(score.rmse().orElseThrow())
        .isCloseTo(Math.abs(value - average), within(0.01 * spread));
    assertThat(score.coverage95())
        .hasValue(draws[n / 40] <= value && value <= draws[n - n / 40] ? 1 : 0);
    assertThat(plain.get(0).sd()).isCloseTo(spread, withinPercentage(15));
    assertThat(scaled.get(0).error() / scaled.get(0).sd())
        .isCloseTo((transform.apply(value) - mean) / sd, within(1e-9));
  }
}
