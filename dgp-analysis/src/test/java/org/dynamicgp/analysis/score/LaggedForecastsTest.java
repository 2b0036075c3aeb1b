package org.dynamicgp.analysis.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Offsets;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.time.UnknownSignal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LaggedForecastsTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Method DENSE = Method.dense(BasisType.COSINE.on(LINE, 6));
  private static final Covariance SMOOTH = (x, y) -> Math.exp(-4 * Math.pow(x[0] - y[0], 2));
  private static final Inputs HEATER =
      Inputs.held(new double[] {1, 1.25, 1.9}, new double[][] {{1}, {-2}, {0.5}});

  /** These start late, and have a gap and times between the steps. */
  private static final List<Frame> IRREGULAR =
      frames(1.1, 1.2, 1.23, 1.27, 1.3, 1.4, 1.53, 2.1, 2.15, 2.2, 2.3);

  private static Model.Builder plain() {
    return Model.on(LINE)
        .dt(0.1)
        .priorCovariance(SMOOTH)
        .disturbance(SMOOTH)
        .input(Input.of("heater", x -> x[0]))
        .noise(Noise.white(0.1));
  }

  private static List<Frame> frames(double... times) {
    return DoubleStream.of(times)
        .mapToObj(
            t ->
                Frame.of(
                    t,
                    Sensor.at(0.2).reads(Math.sin(9 * t)),
                    Sensor.at(t < 1.35 ? 0.6 : 0.9).reads(t)))
        .toList();
  }

  private static Series series(List<Frame> frames) {
    return Series.of(1, frames).withInputs(HEATER);
  }

  private static Score forecast(Evaluation.Builder evaluation, int horizon) {
    List<Score> scores = new ArrayList<>();
    evaluation.horizon(horizon, scores::add).run();
    assertThat(scores).hasSize(1);
    return scores.get(0);
  }

  @ParameterizedTest
  @CsvSource({"dense, 1", "dense, 3", "dense, 50", "exact, 3"})
  void eachForecastIsThatOfARunWithTheOlderReadingsAlone(String name, int horizon) {
    Method method = name.equals("exact") ? Method.exact() : DENSE;
    Model model =
        name.equals("exact")
            ? plain().build()
            : plain()
                .offsets(new Offsets(Covariance.white(0.3), 2))
                .signal("leak", UnknownSignal.autoregressive(1, 1, 0.4))
                .input(Input.of("leak", x -> 1 - x[0]))
                .build();
    List<Score> separate = new ArrayList<>();
    for (Frame frame : IRREGULAR.subList(2, IRREGULAR.size())) {
      List<Frame> older =
          IRREGULAR.stream().filter(f -> f.time() < frame.time() - 0.1 * horizon + 1e-9).toList();
      separate.add(
          Evaluation.on(model, method, series(older)).holdout(List.of(frame)).run().holdout());
    }

    Score score = forecast(Evaluation.on(model, method, series(IRREGULAR)).from(1.23), horizon);

    assertThat(score.readings()).isEqualTo(2L * separate.size());
    assertThat(score.crps().orElseThrow())
        .isCloseTo(
            separate.stream().mapToDouble(s -> s.crps().orElseThrow()).average().orElseThrow(),
            within(1e-10));
  }

  @Test
  void oneStepAheadIsTheOneStepScoreAndLeavesOutTheSameRejectedReadings() {
    List<Frame> frames = new ArrayList<>(frames(1, 1.1, 1.2, 1.5, 1.6, 1.7));
    frames.set(2, Frame.of(1.2, Sensor.at(0.2).reads(500), Sensor.at(0.6).reads(Double.NaN)));
    Evaluation.Builder evaluation =
        Evaluation.on(plain().build(), DENSE, series(frames).rejecting(6));
    Evaluation alone = evaluation.run();

    assertThat(forecast(evaluation, 1)).isEqualTo(alone.oneStep());
    assertThat(alone.oneStep().readings()).isEqualTo(10);
    assertThat(evaluation.run()).isEqualTo(alone);
  }

  @Test
  void aHorizonHasAtLeastOneStep() {
    assertThatThrownBy(() -> forecast(Evaluation.on(plain().build(), DENSE, series(IRREGULAR)), 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("horizon");
  }
}
