package org.dynamicgp.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.junit.jupiter.api.Test;

class MonteCarloTest {
  @Test
  void aReplicateDependsOnlyOnTheSeedAndItsIndex() {
    List<Double> one = MonteCarlo.of(200, 7).withThreads(1).run(RandomGenerator::nextGaussian);

    assertThat(MonteCarlo.of(200, 7).withThreads(5).run(RandomGenerator::nextGaussian))
        .isEqualTo(one);
    assertThat(MonteCarlo.of(20, 7).run(RandomGenerator::nextGaussian))
        .isEqualTo(one.subList(0, 20));
    assertThat(MonteCarlo.stream(7, 123).nextGaussian()).isEqualTo(one.get(123));
    assertThat(MonteCarlo.of(200, 8).run(RandomGenerator::nextGaussian))
        .doesNotContainAnyElementsOf(one);
  }

  @Test
  void aFailureReachesTheCallerAsItIs() {
    assertThatThrownBy(() -> MonteCarlo.of(50, 1).run(random -> Require.positive("x", -1)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("x is -1");
  }

  @Test
  void quartilesInterpolateAsNumpyDoes() {
    assertThat(Quartiles.of(10, 1, 4, 2)).isEqualTo(new Quartiles(1.75, 3, 5.5));
  }
}
