package org.dynamicgp.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalInt;
import org.dynamicgp.io.Progress;
import org.junit.jupiter.api.Test;

class SteadyExperimentsTest {
  private static final Settings SETTINGS = new Settings(1, OptionalInt.of(60), 2, Progress.NONE);

  private static double cell(Experiment.ResultTable table, List<?> row, String column) {
    return ((Number) row.get(table.header().indexOf(column))).doubleValue();
  }

  @Test
  void simulationAgreesWithTheCorrectedEquationAndNotWithThePrintedOne() {
    Experiment.ResultTable data = new PrintedAgainstCorrected().run(SETTINGS).data().get("");
    List<List<?>> simulated = data.rows().stream().filter(row -> !row.contains("")).toList();
    assertThat(simulated).hasSize(3);
    for (List<?> row : simulated) {
      double mean = cell(data, row, "simulated_true");
      assertThat(mean)
          .isCloseTo(
              cell(data, row, "corrected_true"), within(4 * cell(data, row, "standard_error")));
      assertThat(cell(data, row, "printed_true")).isGreaterThan(2 * mean);
    }
  }

  @Test
  void eigenvaluesRiseTowardsTheOperatorsOnEveryBasis() {
    // The heat kernel is symmetric, so by Courant and Fischer no projection has a larger
    // eigenvalue.
    Experiment.ResultTable data = new EigenvalueConvergence().run(SETTINGS).data().get("");
    assertThat(data.rows()).hasSize(7 * 9 * 6);
    for (List<?> row : data.rows()) {
      assertThat(cell(data, row, "operator_modulus") - cell(data, row, "modulus"))
          .isBetween(0.0, cell(data, row, "size") == 101 ? 0.0025 : 0.2);
    }
  }
}
