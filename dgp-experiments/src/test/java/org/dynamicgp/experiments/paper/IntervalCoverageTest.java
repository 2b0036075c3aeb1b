package org.dynamicgp.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import org.dynamicgp.io.Progress;
import org.junit.jupiter.api.Test;

class IntervalCoverageTest {
  @Test
  void onlyTheModelledResidualCoversTheFieldAtEverySizeAndItsErrorIsNoLarger() {
    List<List<?>> rows =
        new IntervalCoverage()
            .run(new Settings(1, OptionalInt.empty(), 2, Progress.NONE))
            .data()
            .get("")
            .rows();
    assertThat(rows).hasSize(2 * 3 * 3);
    for (int i = 0; i < rows.size(); i += 2) {
      List<?> ignored = rows.get(i);
      List<?> modelled = rows.get(i + 1);
      assertThat((Double) modelled.get(3)).as("%s", modelled).isBetween(0.93, 0.97);
      assertThat((Double) modelled.get(4)).as("%s", modelled).isLessThan((Double) ignored.get(4));
      if ((Integer) ignored.get(1) == 3) {
        assertThat((Double) ignored.get(3)).isLessThan(0.75);
      }
    }
  }
}
