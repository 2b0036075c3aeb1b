package org.dynamicgp.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import org.dynamicgp.io.Progress;
import org.junit.jupiter.api.Test;

class SensorLayoutsTest {
  @Test
  void placedSensorsBeatEvenOnesWhichBeatMostRandomOnes() {
    Settings settings = new Settings(1, OptionalInt.of(12), 1, Progress.NONE);
    Experiment.ResultTable table = new SensorLayouts().run(settings).data().get("");

    assertThat(table.header())
        .startsWith("sensors", "placed", "even", "random_q25", "random_median");
    assertThat(table.rows()).hasSize(6);
    for (List<?> row : table.rows().subList(1, 6)) {
      assertThat((Double) row.get(2)).isBetween(1.02 * (Double) row.get(1), (Double) row.get(4));
    }
  }
}
