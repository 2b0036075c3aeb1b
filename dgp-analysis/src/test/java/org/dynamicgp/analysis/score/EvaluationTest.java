package org.dynamicgp.analysis.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Sensor SENSOR = Sensor.at(0.5);

  /**
   * One coefficient: a random walk from N(0, 4) with steps of variance 1, and noise of variance 1.
   */
  private static ProjectedModel walk(double noise) {
    return Model.on(LINE)
        .priorCovariance((Covariance) (x, y) -> 4)
        .disturbance((Covariance) (x, y) -> 1)
        .noise(Noise.white(noise))
        .build()
        .project(BasisType.BINS.on(LINE, 1));
  }

  /** The definition, ∫ (F(x) − [x ≥ y])² dx, by the midpoint rule. */
  private static double crps(double y, double mean, double variance) {
    double sum = 0;
    for (int i = -30_000; i < 30_000; i++) {
      double x = y + (i + 0.5) * 1e-3;
      sum +=
          1e-3
              * Math.pow(Erfc.value((mean - x) / Math.sqrt(2 * variance)) / 2 - (i < 0 ? 0 : 1), 2);
    }
    return sum;
  }

  @Test
  void scoresAreThoseOfTheScalarFilterByHand() {
    Series series =
        Series.of(
            0,
            List.of(
                Frame.of(0, SENSOR.reads(5), SENSOR.reads(Double.NaN)),
                Frame.of(1, SENSOR.reads(3), SENSOR.reads(9).withSd(2))));
    Evaluation all = Evaluation.of(walk(1), series);
    assertThat(all.readings()).isEqualTo(3);
    assertThat(all.holdout().rmse()).isEmpty();
    // The predictions are N(0, 5), and then N(4, 2.8) and N(4, 5.8).
    assertThat(all.oneStep().rmse().orElseThrow()).isCloseTo(Math.sqrt(51.0 / 3), within(1e-12));
    assertThat(all.oneStep().coverage95()).hasValue(1.0 / 3);
    assertThat(all.oneStep().crps().orElseThrow())
        .isCloseTo((crps(5, 0, 5) + crps(3, 4, 2.8) + crps(9, 4, 5.8)) / 3, within(1e-6));
    Evaluation later = Evaluation.on(walk(1), series).from(1).run();
    assertThat(later.oneStep().readings()).isEqualTo(2);
    assertThat(later.logLikelihood())
        .isEqualTo(all.logLikelihood())
        .isEqualTo(series.logLikelihood(walk(1)));
  }

  @Test
  void heldOutReadingsArePredictedFromTheOthersUpToTheirTimeAndChangeNothing() {
    Series series = Series.of(0, List.of(Frame.of(0, SENSOR.reads(5))));
    List<Frame> held = List.of(Frame.of(2.5, SENSOR.reads(6)), Frame.of(0, SENSOR.reads(3)));
    Evaluation evaluation = Evaluation.on(walk(1), series).holdout(held).run();
    assertThat(evaluation.holdout().crps().orElseThrow())
        .isCloseTo((crps(3, 4, 1.8) + crps(6, 4, 4.3)) / 2, within(1e-6));
    assertThat(evaluation.logLikelihood()).isEqualTo(series.logLikelihood(walk(1)));
  }

  @Test
  void aCertainPredictionScoresItsAbsoluteError() {
    Series series = Series.of(0, List.of(Frame.of(0, SENSOR.reads(5))));
    Score score =
        Evaluation.on(walk(0), series)
            .holdout(List.of(Frame.of(0, SENSOR.reads(5), SENSOR.reads(7))))
            .run()
            .holdout();
    assertThat(score.crps().orElseThrow()).isCloseTo(1, within(1e-12));
    assertThat(score.coverage95()).hasValue(0.5);
  }
}
