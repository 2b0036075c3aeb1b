package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model with a transform must give what one without gives for the transformed readings. */
class SkewedReadingsTest {
  @TempDir Path folder;
  private List<String> rows;

  private Dgp run(String command) {
    return Dgp.run(
        Stream.of(command.strip().split(" ", -1))
            .map(word -> word.matches(".*\\.(csv|yaml|dgp)") ? folder.resolve(word) : word)
            .toArray());
  }

  private void write(String name, List<String> some, DoubleUnaryOperator change)
      throws IOException {
    Files.writeString(
        folder.resolve(name),
        some.stream()
            .map(row -> row.split(",", -1))
            .map(c -> c[0] + "," + c[1] + "," + change.applyAsDouble(Double.parseDouble(c[2])))
            .collect(Collectors.joining("\n", "t,x,value\n", "\n")));
  }

  @BeforeEach
  void simulate() throws IOException {
    Files.writeString(
        folder.resolve("model.yaml"),
        """
        domain: {x: [0, 1]}
        dt: 1
        basis: {type: cosine, size: 12}
        transform: {type: log, shift: 2}
        baseline: 6
        dynamics: {type: identity, decay: 0.3}
        prior: {covariance: {type: squared-exponential, variance: 0.2, length-scale: 0.3}}
        disturbance: {type: squared-exponential, variance: 0.1, length-scale: 0.3}
        noise: {variance: 0.01}
        """);
    Files.writeString(folder.resolve("sensors.csv"), "x\n0.1\n0.4\n0.6\n0.9\n");
    String csv =
        run("simulate model.yaml --steps 40 --sensors sensors.csv --resolution 65").result();
    rows = csv.lines().skip(1).toList();
    write("readings.csv", rows, y -> y);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--forecast 3", "--smooth"})
  void resultsAreInTheReadingsUnit(String option) throws IOException {
    write("logs.csv", rows, y -> Math.log(y + 2));
    String logs =
        run("estimate model.yaml logs.csv --grid 3 --set transform=none " + option).result();
    String csv = run("estimate model.yaml readings.csv --grid 3 " + option).result();

    assertThat(logs).startsWith("t,x,component,mean,sd\n");
    assertThat(csv).startsWith("t,x,component,mean,sd,median,lower,upper\n");
    double[] m = Dgp.column(logs, "mean");
    double[] s = Dgp.column(logs, "sd");
    List<double[]> columns =
        Stream.of("mean", "sd", "median", "lower", "upper").map(c -> Dgp.column(csv, c)).toList();
    for (int i = 0; i < m.length; i++) {
      double v = s[i] * s[i];
      double[] expected = {
        Math.exp(m[i] + v / 2) - 2,
        Math.sqrt(Math.exp(2 * m[i] + 2 * v) - Math.exp(2 * m[i] + v)),
        Math.exp(m[i]) - 2,
        Math.exp(m[i] - 1.959964 * s[i]) - 2,
        Math.exp(m[i] + 1.959964 * s[i]) - 2
      };
      for (int c = 0; c < expected.length; c++) {
        assertThat(columns.get(c)[i]).isCloseTo(expected[c], withinPercentage(1e-4));
      }
    }
  }

  @Test
  void aResumedRunGoesOnWithTheSameRows() throws IOException {
    write("early.csv", rows.subList(0, 80), y -> y);
    write("late.csv", rows.subList(80, 160), y -> y);
    String early = run("estimate model.yaml early.csv --grid 3 --save-state state.dgp").result();
    String late = run("estimate model.yaml late.csv --grid 3 --resume state.dgp").result();

    assertThat(early + late.substring(late.indexOf('\n') + 1))
        .isEqualTo(run("estimate model.yaml readings.csv --grid 3").result());
    assertThat(run("estimate model.yaml late.csv --resume state.dgp --set transform.shift=3").err())
        .contains("error: ", "transform");
  }

  @Test
  void warningsQuoteTheReadingsUnit() throws IOException {
    double glitch = Double.parseDouble(rows.get(101).split(",", -1)[2]);
    write("glitch.csv", rows, y -> y == glitch ? 50_000 : y);
    write("small.csv", rows, y -> y / 100);

    assertThat(run("estimate model.yaml glitch.csv").err())
        .containsPattern("the reading 50000 at .* from its prediction of \\d{3}");
    assertThat(run("estimate model.yaml glitch.csv --reject 5").err())
        .contains("the reading 50000", "rejected 1 reading");
    // exp(6 ± √0.21) − 2, but for what the basis misses
    assertThat(run("estimate model.yaml small.csv").err())
        .containsPattern("the prior expects 25\\d to 63\\d")
        .contains("on the log scale");
  }

  @Test
  void whatWouldMisleadOrOverflowIsRefused() {
    Dgp total = run("estimate model.yaml readings.csv --total");
    Dgp vague = run("estimate model.yaml readings.csv --set disturbance.variance=1e4 --forecast 1");

    assertThat(total.err()).contains("error: ", "model.yaml:4: transform", "ask for points");
    assertThat(vague.err()).contains("error: ", "model.yaml:4: transform", "too large");
    assertThat(total.out() + vague.out()).doesNotContain("Infinity", "NaN");
  }
}
