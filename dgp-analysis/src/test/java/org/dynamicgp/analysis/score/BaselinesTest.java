package org.dynamicgp.analysis.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.analysis.score.Networks.evaluate;
import static org.dynamicgp.analysis.score.Networks.frames;
import static org.dynamicgp.analysis.score.Networks.walk;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  private static double rmse(DetailedScore score, PlainMethod method) {
    return score.baseline(method).orElseThrow().rmse();
  }

  @Test
  void aSensorsPastIsUsedOnlyAsFarAsTheModelMayUseIt() {
    double[] values = {1, 3, 8, 4};
    DetailedEvaluation result =
        evaluate(walk(0, 0, 1), frames(4, 1, (t, x) -> values[(int) t]))
            .horizon(2)
            .holdout(List.of(Frame.of(6, Sensor.at(0.5).reads(9))))
            .runDetailed();

    BaselineScore persistence = result.oneStep().baseline(PlainMethod.PERSISTENCE).orElseThrow();
    assertThat(persistence.readings()).isEqualTo(3);
    assertThat(persistence.rmse()).isCloseTo(Math.sqrt((4 + 25 + 16) / 3.0), within(1e-12));
    // The model predicts 0, and is compared without the first reading too.
    assertThat(persistence.modelRmse()).isCloseTo(Math.sqrt((9 + 64 + 16) / 3.0), within(1e-12));
    assertThat(rmse(result.oneStep(), PlainMethod.CLIMATOLOGY))
        .isCloseTo(Math.sqrt((4 + 36 + 0) / 3.0), within(1e-12));
    assertThat(rmse(result.forecasts().get(2), PlainMethod.PERSISTENCE))
        .isCloseTo(Math.sqrt((49 + 1) / 2.0), within(1e-12));
    assertThat(result.holdout().orElseThrow().baselines())
        .extracting(BaselineScore::method)
        .containsExactly(PlainMethod.PERSISTENCE, PlainMethod.CLIMATOLOGY);
    assertThat(rmse(result.holdout().orElseThrow(), PlainMethod.PERSISTENCE)).isEqualTo(5);
  }

  @Test
  void climatologyLearnsTheCyclesOfALongRecord() {
    Random random = new Random(1);
    List<Frame> frames =
        frames(
            3000,
            2,
            (t, x) ->
                100 * x
                    + 9 * Math.sin(2 * Math.PI * t / 1000 + x)
                    + 4 * Math.cos(2 * Math.PI * t / 24)
                    + random.nextGaussian());
    DetailedScore score = evaluate(walk(1, 1, 1), frames).from(1100).runDetailed().oneStep();
    assertThat(rmse(score, PlainMethod.CLIMATOLOGY)).isBetween(0.95, 1.1);
  }

  @Test
  void inverseDistanceWeighsTheOtherSensorsOfTheSameTime() {
    DetailedScore score =
        evaluate(
                walk(1, 1, 1),
                List.of(Frame.of(0, Sensor.at(0).reads(10), Sensor.at(0.75).reads(20))))
            .holdout(
                List.of(Frame.of(0, Sensor.at(0.25).reads(15)), Frame.of(1, Sensor.at(1).reads(0))))
            .runDetailed()
            .holdout()
            .orElseThrow();
    assertThat(score.baselines()).hasSize(1);
    assertThat(rmse(score, PlainMethod.INVERSE_DISTANCE))
        .isCloseTo(15 - (4 * 10 + 20) / 5.0, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 400})
  void krigingFindsACovariateAndATrendThatChangeInTime(int sensors) {
    Random random = new Random(1);
    DoubleUnaryOperator height = x -> 500 * Math.sin(1e4 * x * x);
    List<Frame> frames = new ArrayList<>();
    for (Frame frame : frames(30, sensors, (t, x) -> x)) {
      double slope = random.nextGaussian();
      double trend = 50 * random.nextGaussian();
      List<Reading> readings = new ArrayList<>();
      for (Reading each : frame.readings()) {
        double altitude = height.applyAsDouble(each.value());
        readings.add(
            each.sensor()
                .withCovariates(Map.of("altitude", altitude))
                .reads(slope * altitude + trend * each.value() + random.nextGaussian()));
      }
      frames.add(new Frame(frame.time(), readings));
    }
    DetailedEvaluation result =
        evaluate(walk(1, 1, 1).covariates(List.of("altitude")), frames)
            .folds(Folds.dealt(4))
            .runDetailed();
    assertThat(rmse(result.crossValidation().orElseThrow(), PlainMethod.KRIGING))
        .isBetween(0.95, 1.4);
    assertThat(Warning.messages(result.diagnostics()))
        .anyMatch(text -> text.startsWith("in cross-validation, the model loses to kriging"));
  }

  @Test
  void aTrueModelStaysSilentEvenWherePlainMethodsAreNearlyAsGood() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double[] path = new double[10 + 5 * seed];
      path[0] = 1000 * random.nextGaussian();
      for (int t = 1; t < path.length; t++) {
        path[t] = path[t - 1] + random.nextGaussian();
      }
      List<Frame> frames =
          frames(path.length, 4, (t, x) -> path[(int) t] + 0.1 * random.nextGaussian());
      assertThat(
              evaluate(walk(1e6, 1, 0.01), frames)
                  .horizon(3)
                  .folds(Folds.dealt(4))
                  .runDetailed()
                  .diagnostics())
          .as("seed %d", seed)
          .isEmpty();
    }
  }

  @Test
  void aSluggishModelIsToldByHowMuchItLosesToPersistence() {
    // The model predicts 0 with an sd of 1, for readings of 3 and 4 in turn.
    List<Warning> heard = new ArrayList<>();
    evaluate(walk(0, 0, 1), frames(41, 1, (t, x) -> 3 + t % 2))
        .baselines(PlainMethod.PERSISTENCE)
        .onWarning(heard::add)
        .runDetailed();
    assertThat(heard)
        .filteredOn(warning -> warning.kind().equals(Warning.Kind.LOSES_TO_BASELINE))
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("loses to persistence", "3.54 against 1, or 3.5 times as large");
  }
}
