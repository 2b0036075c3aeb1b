package org.dynamicgp.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkdownTablesTest {
  @TempDir Path folder;

  private List<BenchmarkTime> python(String... lines) throws IOException {
    return PythonTimes.read(Files.write(folder.resolve("times.csv"), List.of(lines)));
  }

  @Test
  void stepsAreSetAgainstEachPythonFilterOfTheirSize() throws IOException {
    List<BenchmarkTime> scores =
        new ArrayList<>(
            python(
                PythonTimes.HEADER,
                "31,5,18.0,5.76",
                "1024,50,60000.0,nan",
                PythonTimes.HEADER,
                "62,3,30.0,",
                "31,5,18.0,6.24"));
    scores.add(new BenchmarkTime("Step.dgp", "dense-31-5", 5, 0.15, 1000));
    scores.add(new BenchmarkTime("Step.dgp", "kronecker-32x32-50", 6000, 300, 1000));
    scores.add(new BenchmarkTime("Step.dgp", "kronecker-32x32-50-fixed", 1, 0, 1000));
    // 100 operations a nanosecond, of which the small step uses 21.
    scores.add(
        new BenchmarkTime(
            "Peak.multiplyAdd", "", MarkdownTables.PEAK_OPERATIONS / 1e5, Double.NaN, Double.NaN));
    assertThat(MarkdownTables.of(new PeerComparison(scores)))
        .contains("| Scenario | µs a step | Share of peak | NumPy | statsmodels |\n")
        .contains("| dense-31-5 | 5 ± 0.15 | 21% | 3.6", " | 1.20 ± 0.060 |\n")
        .contains("| kronecker-32x32-50 | 6000 ± 300 |  | 10 ± 0.5 |  |\n")
        .doesNotContain("\n| kronecker-32x32-50-fixed", "NaN");
  }

  @Test
  void aStepIsSetAgainstTheFasterPythonFilterThatWasTimedBesideIt() {
    List<BenchmarkTime> scores =
        List.of(
            new BenchmarkTime("numpy", "dense-4x4-2", 1, 0, Double.NaN),
            new BenchmarkTime("numpy", "diagonal-4x4-2", 300, 3, Double.NaN),
            new BenchmarkTime("statsmodels", "diagonal-4x4-2", 200, 8, Double.NaN),
            new BenchmarkTime("Step.dgp", "diagonal-4x4-2", 10, 0.3, 0));
    // Errors of 4% and 3% make 5%.
    assertThat(MarkdownTables.of(new PeerComparison(scores)))
        .contains("| diagonal-4x4-2 | 10 ± 0.30 | 300 ± 3 | 200 ± 8 | 20 ± 1 |\n");
  }

  @Test
  void aMissingPythonIsReportedAndIsNoFailure() {
    List<String> notes = new ArrayList<>();
    assertThat(PythonPeers.find(List.of(folder.resolve("python").toString()), false, notes::add))
        .isEmpty();
    assertThat(notes).singleElement().asString().contains("left out", "--interpreter");
  }

  @Test
  void aFaultInThePythonTimesIsNamedByItsLine() {
    assertThatThrownBy(() -> python(PythonTimes.HEADER, "31,5,fast,6"))
        .hasMessageContaining("times.csv:2:");
  }
}
