package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceGoalTest {
  private static final Path EXAMPLES = Dgp.ROOT.resolve("examples");
  private static final Path ROD = EXAMPLES.resolve("rod.yaml");

  @TempDir Path folder;

  private static Dgp run(List<?> first, Object... more) {
    return Dgp.run(Stream.concat(first.stream(), Arrays.stream(more)).toArray());
  }

  /** The cases have known inputs, driven ends, unknown signals, a changing wind and a cylinder. */
  @ParameterizedTest
  @CsvSource({
    "cases/heat-neumann-hat, maximum, 2, method=exact",
    "cases/advection-2d, minimum, 0.5, residual=model",
    "cases/changing-wind, maximum, 3, method=dense",
    "driven-cases/rod-known-ends, minimum, 2, method=dense",
    "driven-cases/rod-unknown-ends, maximum, 2, method=dense",
    "driven-cases/cylinder, minimum, 2, method=dense"
  })
  void theChosenCandidateHasTheBestBoundOfTheForecast(
      String name, String goal, double sds, String set) throws IOException {
    Path source = Dgp.ROOT.resolve("dgp-cli/src/test/resources").resolve(name);
    Path model = source.resolve("model.yaml");
    Path readings = source.resolve("readings.csv");
    Path inputs = source.resolve("inputs.csv");
    Object[] options =
        Files.exists(inputs)
            ? new Object[] {"--set", set, "--inputs", inputs}
            : new Object[] {"--set", set};
    List<String> rows =
        run(List.of("estimate", model, readings, "--grid", 7, "--forecast", 1), options)
            .out()
            .lines()
            .toList();
    String time = rows.get(rows.size() - 1).replaceAll(",.*", ",");
    List<String> forecast =
        Stream.concat(rows.stream().limit(1), rows.stream().filter(row -> row.startsWith(time)))
            .toList();
    List<String> points =
        forecast.stream().map(row -> row.replaceAll("^[^,]*,|(,[^,]*){3}$", "")).toList();
    double[] means = Dgp.column(String.join("\n", forecast), "mean");
    double[] spreads = Dgp.column(String.join("\n", forecast), "sd");
    int sign = goal.equals("maximum") ? 1 : -1;
    double[] bounds =
        IntStream.range(0, means.length)
            .mapToDouble(i -> sign * means[i] + sds * spreads[i])
            .toArray();

    Path candidates = Files.write(folder.resolve("candidates.csv"), points);
    Dgp placed =
        run(
            List.of(
                "place",
                model,
                "--after",
                readings,
                "--goal",
                goal,
                "--exploration",
                sds,
                "--candidates",
                candidates,
                "--count",
                2),
            options);
    List<String> chosen = placed.out().lines().toList();
    assertThat(chosen).as(placed.err()).hasSize(3).doesNotHaveDuplicates().isSubsetOf(points);
    assertThat(bounds[points.indexOf(chosen.get(1)) - 1])
        .isCloseTo(Arrays.stream(bounds).max().orElseThrow(), within(1e-7));
    assertThat(placed.err())
        .contains("The " + goal + " at t = " + time.replace(",", " "), "Among the candidates");
  }

  @Test
  void aPeakAtTheSeamAndItsRivalAreBothReported() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("ring.yaml"),
            """
            domain: {x: [1000, 1001]}
            dt: 1
            basis: {type: fourier, size: 21}
            dynamics: {type: advection-diffusion, diffusivity: 1.0e-6, velocity: 0.1, boundary: periodic}
            baseline: 5000
            prior:
              mean: "cos(4*pi*x) + 0.05*cos(2*pi*x)"
              covariance: {type: periodic, period: 1, variance: 0.01, length-scale: 0.6}
            disturbance: {type: zero}
            noise: {variance: 0.01}
            """);
    Path plot = folder.resolve("plot.svg");
    Dgp placed = Dgp.run("place", model, "--goal", "maximum", "--count", 2, "--plot", plot);
    assertThat(Dgp.column(placed.out(), "x"))
        .containsExactly(new double[] {1000, 1000.5}, within(1e-3));
    assertThat(placed.err())
        .containsPattern("The maximum at t = 0 is about 5001\\.0\\d ")
        .containsPattern("7\\d%  x = 1000 \\(1000\\.98\\d to 1000\\.01\\d, through the ends\\)")
        .containsPattern("2\\d%  x = 1000\\.5 \\(1000\\.48\\d to 1000\\.51\\d?\\)");
    assertThat(Files.readString(plot)).contains("measure next", "Where the maximum lies");
  }

  @Test
  void aFieldWithCovariatesIsSearchedAtCandidatesThatHaveThem() throws IOException {
    Path stations = EXAMPLES.resolve("air-stations.csv");
    List<Object> place = List.of("place", EXAMPLES.resolve("air-truth.yaml"), "--goal", "minimum");
    assertThat(run(place).err()).contains("covariate altitude", "--candidates");

    Path plot = folder.resolve("plot.svg");
    Dgp placed = run(place, "--candidates", stations, "--plot", plot);
    // The prior is the same everywhere, and the air is cleaner higher up.
    assertThat(Dgp.column(placed.out(), "altitude"))
        .containsExactly(
            Arrays.stream(Dgp.column(Files.readString(stations), "altitude")).max().orElseThrow());
    assertThat(placed.err()).startsWith("Among the candidates, the minimum at t = 2025-03-01");
    assertThat(Files.readString(plot)).contains("lower bounds");
  }

  @Test
  void theComponentThatIsReadIsTheOneSought() {
    Dgp placed =
        Dgp.run(
            "place",
            EXAMPLES.resolve("canal.yaml"),
            "--after",
            EXAMPLES.resolve("canal.csv"),
            "--goal",
            "maximum",
            "--component",
            "velocity");
    assertThat(placed.out()).matches("x,component\n[\\d.]+,velocity\n");
    assertThat(placed.err()).contains("The maximum of velocity at t = 21 ");
  }

  @Test
  void theManualShowsWhatItsCommandPrints() throws IOException {
    String page = Files.readString(Dgp.ROOT.resolve("docs/optimisation.md"));
    Dgp first = Dgp.runPage(page.substring(0, page.indexOf("\n## ")), folder).get(0);
    assertThat(first.status()).isZero();
    assertThat(page).contains(first.out(), first.err());
  }

  @ParameterizedTest
  @CsvSource({
    "--goal highest, --goal is maximum or minimum",
    "--goal maximum --horizon 3, --goal takes no --horizon",
    "--goal maximum --target value, with --component",
    "--goal maximum --effort 1, --goal takes no --effort",
    "--goal maximum --errors errors.csv, --goal takes no --errors",
    "--goal maximum --exploration -1, the exploration is -1",
    "--goal maximum --count 0, the number of sensors is 0",
    "--count 1 --exploration 1, --goal",
    "--count 1 --inputs inputs.csv, --inputs needs --goal",
    "--keep-basis, --count"
  })
  void optionsThatDoNotApplyAreRefusedWithTheReason(String options, String cause) {
    Dgp refused = run(List.of("place", ROD), (Object[]) options.split(" ", -1));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).startsWith("error: ").contains(cause);
  }
}
