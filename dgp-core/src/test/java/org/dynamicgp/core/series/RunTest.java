package org.dynamicgp.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;
import static org.dynamicgp.core.series.Rods.LINE;
import static org.dynamicgp.core.series.Rods.assertMatches;
import static org.dynamicgp.core.series.Rods.frames;
import static org.dynamicgp.core.series.Rods.grid;
import static org.dynamicgp.core.series.Rods.heat;
import static org.dynamicgp.core.series.Rods.project;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32C;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.StateCodec;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.junit.jupiter.api.Test;

class RunTest {
  private static final ProjectedModel MODEL = project(heat());

  private static Watch into(List<String> rows) {
    return Watch.steps(
        (time, estimate) ->
            rows.add(
                time
                    + Arrays.toString(estimate.means(Rods.QUERIES))
                    + Arrays.toString(estimate.variances(Rods.QUERIES))));
  }

  private static byte[] state(ProjectedModel model, List<Frame> frames, List<String> rows) {
    Run run = new Run(new Filter(model), 0, Inputs.NONE, List.of(into(rows)));
    frames.forEach(run::advance);
    return run.save("");
  }

  private static Run resume(byte[] state, ProjectedModel model, List<String> rows) {
    return Run.resume(SavedRun.read(state, model), Inputs.NONE, List.of(into(rows)));
  }

  @Test
  void estimatesAndForecastsUseTheReadingsUpToTheirTime() {
    List<Frame> frames = frames(0.05, 0.1, 0.25);
    List<Double> seen = new ArrayList<>();
    Watch.Observer check =
        (time, estimate) -> {
          seen.add(time);
          double[] times =
              DoubleStream.of(0, 0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, time)
                  .sorted()
                  .distinct()
                  .toArray();
          List<Frame> known = frames.stream().filter(frame -> frame.time() <= time).toList();
          assertMatches(estimate, new Batch(MODEL, times, known), time, 1e-9);
        };
    Series.of(0, frames)
        .filter(
            new Filter(MODEL), Watch.steps(2, check), Watch.at(new double[] {0.17, 0.53}, check));
    assertThat(seen).containsExactly(0.0, 0.05, 0.1, 0.17, 0.2, 0.25, 0.3, 0.4, 0.53);
  }

  @Test
  void timesWithinRoundOffOfTheGridAreOnIt() {
    Series series = Series.of(1e9, frames(1e9 + 0.1 + 0.2, 1e9 + 0.1 * 4));
    assertThat(series.times(MODEL.model())).hasSize(5);
  }

  @Test
  void aKernelWithoutContinuousTimeRefusesTimesOffTheGrid() {
    ProjectedModel discrete = project(heat().dynamics(Dynamics.of((x, s) -> 1)));
    assertThat(Series.of(0, frames(0, 0.3)).logLikelihood(discrete)).isFinite();
    assertThatThrownBy(() -> Series.of(0, frames(0, 0.15)).logLikelihood(discrete))
        .hasMessageContainingAll("t = 0.15", "no continuous time");
  }

  @Test
  void framesMustComeInOrderAndNotBeforeTheStart() {
    assertThatThrownBy(() -> Series.of(0, frames(0.2, 0.1)).logLikelihood(MODEL))
        .hasMessageContaining("in order");
    assertThatThrownBy(() -> Series.of(0, frames(-0.1)).logLikelihood(MODEL))
        .hasMessageContaining("before the model's start");
  }

  @Test
  void aRunResumedAtAnyFrameHasTheBitsOfOneLongRun() {
    List<Frame> frames =
        frames(
            DoubleStream.concat(DoubleStream.of(0.03, 0.25), Arrays.stream(grid(150, 0.1)).skip(5))
                .toArray());
    for (Model.Builder builder :
        List.of(
            heat().dynamics(Flow.heat(1)),
            heat().disturbance(Covariance.zero()),
            heat().noise(Noise.white(1e-12)))) {
      ProjectedModel model = builder.build().project(BasisType.COSINE.on(LINE, 9));
      List<String> whole = new ArrayList<>();
      byte[] end = state(model, frames, whole);
      for (int cut : new int[] {0, 1, 2, 7, 120, frames.size()}) {
        for (int from : new int[] {0, cut}) {
          List<String> rows = new ArrayList<>();
          Run run = resume(state(model, frames.subList(0, cut), rows), model, rows);
          frames.subList(from, frames.size()).forEach(run::advance);
          assertThat(rows).isEqualTo(whole);
          assertThat(run.save("")).isEqualTo(end);
          assertThat(run.skipped()).isEqualTo(3L * (cut - from));
        }
      }
    }
  }

  @Test
  void readingsOfTheLastTimeThatCameAfterTheSaveAreNotLost() {
    List<Frame> frames = frames(0, 0.1, 0.2);
    List<Reading> last = frames.get(1).readings();
    byte[] state =
        state(MODEL, List.of(frames.get(0), new Frame(0.1, last.subList(0, 1))), new ArrayList<>());
    for (List<Reading> again : List.of(last, last.subList(1, 3))) {
      Run run = resume(state, MODEL, new ArrayList<>());
      run.advance(new Frame(0.1, again));
      run.advance(frames.get(2));
      assertThat(run.logLikelihood())
          .isCloseTo(Series.of(0, frames).logLikelihood(MODEL), withinPercentage(1e-9));
    }
  }

  @Test
  void theStateOfAnotherModelIsRefusedByThePartThatDiffers() {
    byte[] state = state(MODEL, frames(0), new ArrayList<>());
    Map.of(
            "dt", project(heat().dt(0.2)),
            "basis", heat().build().project(BasisType.COSINE.on(LINE, 32)),
            "dynamics", project(heat().dynamics(Flow.heat(0.010001))),
            "prior.mean", project(heat().priorMean(x -> 1)),
            "disturbance", project(heat().disturbance(squaredExponential(0.01, 0.21))),
            "noise", project(heat().noise(Noise.white(0.011))),
            "baseline", project(heat().baseline(x -> 1)))
        .forEach(
            (part, other) ->
                assertThatThrownBy(() -> SavedRun.read(state, other))
                    .hasMessageEndingWith(
                        "differ in " + (part.equals("dt") ? "dt or time-unit" : part)));
  }

  @Property(tries = 300, seed = "7")
  void aDamagedStateIsRefused(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] state = state(MODEL, frames(0, 0.1), new ArrayList<>());
    byte[] flipped = state.clone();
    flipped[random.nextInt(state.length)] ^= (byte) (1 + random.nextInt(255));
    for (byte[] damaged :
        List.of(
            flipped,
            Arrays.copyOf(state, random.nextInt(state.length)),
            Arrays.copyOf(state, state.length + 1))) {
      assertThatThrownBy(() -> SavedRun.read(damaged, MODEL))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("damaged");
    }
  }

  @Test
  void aLaterFormatIsRefusedAsSuch() {
    byte[] state = state(MODEL, frames(0), new ArrayList<>());
    ByteBuffer.wrap(state).putInt(8, StateCodec.latestVersion() + 1);
    CRC32C crc = new CRC32C();
    crc.update(state, 0, state.length - 4);
    ByteBuffer.wrap(state).putInt(state.length - 4, (int) crc.getValue());
    assertThatThrownBy(() -> SavedRun.read(state, MODEL)).hasMessageContaining("later release");
  }
}
