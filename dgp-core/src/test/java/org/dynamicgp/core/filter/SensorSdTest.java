package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.junit.jupiter.api.Test;

/** A sensor's own noise. */
class SensorSdTest {
  private static final Sensor PLAIN = Sensor.at(0.5);
  private static final Sensor NOISY = PLAIN.withSd(2);

  @Test
  void aReadingHasItUnlessItIsGivenAnother() {
    assertThat(PLAIN.reads(1).sd()).isEmpty();
    assertThat(NOISY.reads(1).sd()).hasValue(2);
    assertThat(NOISY.reads(1).withSd(0).sd()).hasValue(0);
  }

  @Test
  void derivedSensorsKeepIt() {
    assertThat(List.of(NOISY.times(3), NOISY.withComponent(1), NOISY.plus(1, PLAIN.withSd(5))))
        .allSatisfy(sensor -> assertThat(sensor.sd()).hasValue(2));
    assertThat(PLAIN.plus(1, NOISY).sd()).isEmpty();
  }

  @Test
  void itPlaysNoPartInEquality() {
    assertThat(NOISY).isEqualTo(PLAIN).hasSameHashCodeAs(PLAIN);
  }

  @Test
  void itIsNotNegativeAndHasAFiniteSquare() {
    for (double sd : new double[] {-1, Double.NaN, 1e200}) {
      assertThatThrownBy(() -> PLAIN.withSd(sd))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("sd");
    }
  }
}
