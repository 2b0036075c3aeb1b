package org.dynamicgp.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("one-path")
class RejectionTest {
  private static final ProjectedModel MODEL =
      Rods.heat()
          .dt(1)
          .dynamics(Flow.still(0))
          .priorMean(Field.constant(0))
          .build()
          .project(BasisType.COSINE.on(Rods.LINE, 12));
  private static final Method DENSE = Method.dense(MODEL);
  private static final Sensor MIDDLE = Rods.SENSORS.get(1);

  /** Returns 40 frames of three sensors, of which the middle one has something added. */
  private static List<Frame> frames(IntToDoubleFunction added) {
    Random random = new Random(2);
    return IntStream.range(0, 40)
        .mapToObj(
            t ->
                new Frame(
                    t,
                    Rods.SENSORS.stream()
                        .map(
                            sensor ->
                                sensor.reads(
                                    0.1 * random.nextGaussian()
                                        + (sensor.equals(MIDDLE) ? added.applyAsDouble(t) : 0)))
                        .toList()))
        .toList();
  }

  private static Watch means(List<Double> means) {
    return Watch.steps((time, estimate) -> means.add(estimate.means(List.of(MIDDLE))[0]));
  }

  private static List<Double> filtered(Series series, List<Warning> warnings) {
    List<Double> means = new ArrayList<>();
    series.filter(DENSE.start(MODEL.model()), means(means), Watch.warnings(warnings::add));
    return means;
  }

  @Test
  void aBoxAtTheSamePlaceDoesNotLockOutAPointThatHasJumped() {
    Sensor box = Sensor.average(Rods.LINE).withSd(100);
    List<Frame> frames =
        IntStream.range(0, 20)
            .mapToObj(t -> Frame.of(t, MIDDLE.reads(0.01 * t + (t < 10 ? 0 : 30)), box.reads(0)))
            .toList();

    List<Double> means = filtered(Series.of(0, frames).rejecting(5), new ArrayList<>());

    assertThat(means.get(19)).isCloseTo(30.19, within(0.1));
  }

  @Test
  void aRejectedReadingIsAsGoodAsMissingInEveryKindOfRun() {
    Series spiked = Series.of(0, frames(t -> t == 7 || t == 20 ? 30 : 0)).rejecting(5);
    Series missing = Series.of(0, frames(t -> t == 7 || t == 20 ? Double.NaN : 0));
    List<Warning> warnings = new ArrayList<>();
    List<Double> smoothed = new ArrayList<>();
    List<Double> expected = new ArrayList<>();
    spiked.smooth(MODEL, means(smoothed), Watch.warnings(warnings::add));
    missing.smooth(MODEL, means(expected));

    assertThat(smoothed).isEqualTo(expected);
    assertThat(warnings)
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.kind()).isEqualTo(Warning.Kind.REJECTED);
              assertThat(warning.message()).contains("rejected 2 readings");
            });
    assertThat(filtered(spiked, new ArrayList<>())).isEqualTo(filtered(missing, new ArrayList<>()));
    assertThat(spiked.logLikelihood(MODEL)).isEqualTo(missing.logLikelihood(MODEL));
  }

  @Test
  void aTrueJumpIsFollowedAndASpikeDuringTheRecoveryIsNot() {
    List<Warning> warnings = new ArrayList<>();
    List<Double> means =
        filtered(Series.of(0, frames(t -> t == 14 ? 500 : t >= 10 ? 8 : 0)).rejecting(5), warnings);

    assertThat(means.get(12)).isCloseTo(0, within(0.3));
    assertThat(means.subList(13, 40)).allSatisfy(mean -> assertThat(mean).isBetween(1.0, 9.0));
    assertThat(means.get(39)).isCloseTo(8, within(0.3));
    assertThat(Warning.messages(warnings)).anyMatch(message -> message.contains("true jump"));
  }

  private static double lastMean(IntFunction<Reading> reading) {
    List<Frame> frames =
        IntStream.range(0, 40).mapToObj(t -> Frame.of(t, reading.apply(t))).toList();
    return filtered(Series.of(0, frames).rejecting(5), new ArrayList<>()).get(39);
  }

  @Test
  void aCodeIsNeverBelievedButAnotherConstantIsInTheEnd() {
    assertThat(lastMean(t -> MIDDLE.reads(t < 5 ? 0.1 : -9999))).isCloseTo(0.1, within(0.05));
    assertThat(lastMean(t -> MIDDLE.reads(t < 5 ? 0.1 : 12))).isCloseTo(12, within(0.05));
  }

  @Test
  void aMovingSensorIsNotLockedOut() {
    assertThat(lastMean(t -> Sensor.at(0.49 + 0.0005 * t).reads(t < 5 ? 0 : 12 + 0.01 * (t % 3))))
        .isCloseTo(12, within(0.2));
  }

  @Test
  void aRunThatIsSavedAfterEveryFrameRecoversAsAnUnbrokenOne() {
    List<Frame> frames = frames(t -> t >= 10 ? 8 : 0);
    List<Double> means = new ArrayList<>();
    Run run = new Run(DENSE.start(MODEL.model()), 0, Inputs.NONE, List.of(means(means)));
    for (Frame frame : frames) {
      run.rejecting(5).advance(frame);
      run = Run.resume(SavedRun.read(run.save(""), MODEL), Inputs.NONE, List.of(means(means)));
    }

    assertThat(means).isEqualTo(filtered(Series.of(0, frames).rejecting(5), new ArrayList<>()));
  }
}
