package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.smoothing.CheckpointedReversal;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.api.Test;

/** The smoother's memory budget changes how often it repeats work, and no result. */
class CheckpointTest {
  private record Count(int first, long bytes) implements CheckpointedReversal.Link {
    @Override
    public int last() {
      return first;
    }
  }

  @Test
  void fiftyThousandValuesComeBackInThreeSweepsWithRoomForFourHundred() {
    int[] steps = {0};
    CheckpointedReversal<Count> reversal =
        new CheckpointedReversal<>(
            new Count(0, 1),
            from ->
                count -> {
                  steps[0]++;
                  return new Count(count.first() + 1, 1);
                },
            400);
    for (int position = 50_000; position >= 0; position--) {
      assertThat(reversal.get(position).first()).isEqualTo(position);
      assertThat(reversal.held()).isLessThanOrEqualTo(400);
    }
    assertThat(steps[0]).isBetween(50_000, 150_000);
  }

  @Test
  void aSmootherWithAlmostNoMemoryGivesTheSameEstimates() {
    Box line = Domain.interval(0, 1);
    Covariance smooth = (x, y) -> Math.exp(-8 * Math.pow(x[0] - y[0], 2));
    ProjectedModel model =
        Model.on(line)
            .dynamics(Dynamics.of((x, s) -> 3 * Math.exp(-40 * Math.pow(x[0] - s[0] - 0.1, 2))))
            .priorCovariance(smooth)
            .disturbance(smooth)
            .noise(Noise.white(0.1))
            .build()
            .project(BasisType.COSINE.on(line, 7));
    Random random = new Random(3);
    List<Stage> stages =
        IntStream.range(0, 90)
            .mapToObj(
                k ->
                    new Stage(
                        Math.min(k, 1),
                        List.of(Sensor.at(random.nextDouble()).reads(random.nextGaussian()))))
            .toList();
    Smoother roomy = new Smoother(new Filter(model), stages);
    Smoother cramped = new Smoother(new Filter(model), stages, 5000);
    while (roomy.next()) {
      assertThat(cramped.next()).isTrue();
      assertThat(cramped.estimate().coefficients()).isEqualTo(roomy.estimate().coefficients());
    }
    assertThat(cramped.next()).isFalse();
  }
}
