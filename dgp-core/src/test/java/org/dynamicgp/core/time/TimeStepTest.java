package org.dynamicgp.core.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeStepTest {
  private static final KnownSignal TENT =
      KnownSignal.of(new double[] {10, 11, 13}, new double[] {1, 3, -1});

  private static TimeStep step(double from, double length) {
    return TimeStep.of(from, 1, length).withSignals(Map.of("tent", TENT), 9);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "0, 2, 1.5", "1.5, 1.5, 2.1666666666666665", "0, 6, 0.5", "7, 1, -1"})
  void aSignalIsLinearBetweenItsRowsAndConstantBeyond(double from, double length, double mean) {
    assertThat(step(from, length).mean("tent")).isCloseTo(mean, within(1e-12));
  }

  @Property(seed = "1", tries = 50)
  void aJumpAnywhereInTheStepIsFound(@ForAll @IntRange(min = 0, max = 997) int place) {
    double share = place / 997.0;
    assertThat(step(3, 2).mean(t -> t < 3 + 2 * share ? 1 : 0)).isCloseTo(share, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 86400e3})
  void theMeanDoesNotDependOnTheUnitOfTime(double unit) {
    assertThat(TimeStep.of(5 * unit, 0.5, 2 * unit).mean(t -> Math.sin(40 * t / unit)))
        .isCloseTo((Math.cos(200) - Math.cos(240)) / 40, within(1e-11));
  }

  @Test
  void theMeanOfAConstantIsExactAndThatOfAnUndefinedFunctionIsNoNumber() {
    assertThat(step(0.1, 0.7).mean(t -> 0.3)).isEqualTo(0.3);
    assertThat(step(0, 2).mean(t -> Math.sqrt(1 - t))).isNaN();
  }

  @Property(seed = "2", tries = 831)
  void theShortestPromisedPulseIsFoundWhereverItIs(
      @ForAll @IntRange(min = 0, max = 830) int place) {
    double begin = place / 997.0;
    assertThat(step(0, 1).mean(t -> t > begin && t < begin + 0.005 ? 200 : 0))
        .isCloseTo(1, within(1e-7));
    assertThat(step(0, 1).mean(t -> t > begin && t < begin + 1.0 / 6 ? 6 : 0, 1))
        .isCloseTo(1, within(1e-7));
  }

  @Test
  void aPoleHasNoMeanButAnIntegrableSingularityAndAJumpAtTheVeryEndHave() {
    assertThat(step(0, 1).mean(t -> 1000 + 1 / t)).isNaN();
    assertThat(step(0, 1).mean(t -> Math.pow(t, -0.8))).isNaN();
    assertThat(step(0, 1).mean(t -> 1 / (t - 0.3), 1)).isNaN();
    assertThat(step(0, 1).mean(t -> 1 / Math.sqrt(t))).isCloseTo(2, within(1e-4));
    assertThat(step(0, 1).mean(t -> t < 1e-8 ? 1 : 0)).isCloseTo(1e-8, within(1e-10));
  }

  @Test
  void aSignalWithoutValuesOrInDisorderIsRefused() {
    assertThatThrownBy(() -> step(0, 1).mean("wind"))
        .hasMessageContaining("the signal 'wind' has no values");
    assertThatThrownBy(() -> KnownSignal.of(new double[] {1, 1}, new double[2]))
        .hasMessageContaining("must rise");
  }
}
