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
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  private static final Sensor A = Sensor.at(0.2).named("a");
  private static final Sensor B = Sensor.at(0.8).named("b");
  private static final List<Frame> FRAMES =
      List.of(Frame.of(0, A.reads(5)), Frame.of(1, A.reads(2), B.reads(10)));

  private static DetailedScore crossValidate(Evaluation.Builder evaluation, int folds) {
    return evaluation.folds(Folds.dealt(folds)).runDetailed().crossValidation().orElseThrow();
  }

  @Test
  void eachFoldIsPredictedFromTheOthersUpToItsTimeOrFromAllOfThem() {
    // Without a, the first frame is empty and a meets the prior. Then b gives the mean 10 · 4/5.
    // From a's readings, the constant has the mean 7 · 4/9.
    DetailedScore filtered = crossValidate(evaluate(walk(4, 0, 1), FRAMES), 2);
    assertThat(filtered.bySensor()).extracting(SensorScore::label).containsExactly("a", "b");
    assertThat(filtered.bySensor().get(0).bias()).isCloseTo((5 + (2 - 8)) / 2.0, within(1e-12));
    assertThat(filtered.bySensor().get(1).bias()).isCloseTo(10 - 28.0 / 9, within(1e-12));
    assertThat(filtered.overall().rmse().orElseThrow())
        .isCloseTo(Math.sqrt((25 + 36 + Math.pow(62.0 / 9, 2)) / 3), within(1e-12));

    DetailedScore smoothed = crossValidate(evaluate(walk(4, 0, 1), FRAMES).smooth(), 2);
    assertThat(smoothed.bySensor().get(0).bias()).isCloseTo(3.5 - 8, within(1e-12));

    DetailedScore later = crossValidate(evaluate(walk(4, 0, 1), FRAMES).from(1), 2);
    assertThat(later.overall().readings()).isEqualTo(2);
    assertThat(later.bySensor().get(0).bias()).isCloseTo(-6, within(1e-12));
  }

  @Test
  void heldOutReadingsCanBeSmoothedToo() {
    Score score =
        evaluate(walk(4, 0, 1), List.of(Frame.of(1, B.reads(10))))
            .holdout(List.of(Frame.of(3, A.reads(9)), Frame.of(0, A.reads(7))))
            .smooth()
            .run()
            .holdout();
    assertThat(score.rmse().orElseThrow()).isCloseTo(1, within(1e-12));
  }

  @Test
  void rejectedReadingsAreInNoFold() {
    List<Frame> frames = frames(20, 4, (t, x) -> t == 9 && x < 0.2 ? 9999 : Math.sin(t + 9 * x));
    DetailedScore score =
        crossValidate(evaluate(walk(1, 0.1, 0.5), Series.of(0, frames).rejecting(5)), 2);
    assertThat(score.overall().readings()).isEqualTo(79);
    assertThat(score.overall().rmse().orElseThrow()).isLessThan(2);
    assertThat(score.baseline(PlainMethod.INVERSE_DISTANCE).orElseThrow().rmse()).isLessThan(2);
  }

  @Test
  void dealingIsEvenAndIgnoresTheOrderOfTheRowsAndTheCovariates() {
    List<Reading> readings = frames(1, 11, (t, x) -> x).get(0).readings();
    List<Reading> reversed = new ArrayList<>();
    for (Reading each : readings) {
      reversed.add(0, each.sensor().withCovariates(Map.of("wind", each.value())).reads(1));
    }
    Function<List<Frame>, List<List<Reading>>> deal =
        frames ->
            Folds.dealt(3).divide(frames).stream()
                .map(fold -> readings.stream().filter(each -> fold.test(each.sensor())).toList())
                .toList();

    List<List<Reading>> folds = deal.apply(List.of(new Frame(0, readings)));
    assertThat(folds).extracting(List::size).containsExactlyInAnyOrder(4, 4, 3);
    assertThat(folds.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(readings);
    assertThat(deal.apply(List.of(new Frame(0, reversed), new Frame(1, readings))))
        .isEqualTo(folds);
  }

  @Test
  void aNamedSensorStaysOneAsItMovesAndEndlessNewOnesAreNotListed() {
    List<Frame> buoy =
        List.of(Frame.of(0, A.reads(1)), Frame.of(1, Sensor.at(0.3).named("a").reads(4)));
    DetailedScore named = evaluate(walk(1, 1, 1), buoy).runDetailed().oneStep();
    assertThat(named.bySensor()).hasSize(1);
    assertThat(named.baseline(PlainMethod.PERSISTENCE).orElseThrow().rmse()).isEqualTo(3);

    Random random = new Random(1);
    Supplier<Reading> anywhere = () -> Sensor.at(random.nextDouble()).reads(1);
    List<Frame> scattered =
        IntStream.range(0, 2100)
            .mapToObj(t -> new Frame(t, Stream.generate(anywhere).limit(10).toList()))
            .toList();
    DetailedScore unnamed = evaluate(walk(1, 1, 1), scattered).runDetailed().oneStep();
    assertThat(unnamed.overall().readings()).isEqualTo(21_000);
    assertThat(unnamed.bySensor()).isEmpty();
    assertThat(unnamed.baselines()).isEmpty();
  }
}
