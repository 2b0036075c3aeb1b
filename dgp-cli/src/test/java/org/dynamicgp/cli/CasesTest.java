package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case's answers come from a separate NumPy implementation. */
@Tag("both-paths")
class CasesTest {
  static Stream<Path> simulatedCases() {
    return folders(Dgp.ROOT.resolve("dgp-cli/src/test/resources/cases"));
  }

  private static Stream<Path> folders(Path parent) {
    return Arrays.stream(parent.toFile().list()).sorted().map(parent::resolve);
  }

  @Test
  void everyCaseInTheFolderOfOutsideDataMatches() throws IOException {
    List<Path> cases = folders(Dgp.shared("cases")).toList();

    assertThat(cases).isNotEmpty();
    for (Path folder : cases) {
      matches(folder);
    }
  }

  @ParameterizedTest
  @MethodSource("simulatedCases")
  void matches(Path folder) throws IOException {

    Path points = folder.resolve("points.csv");
    assertSameTable(run("estimate", folder, "--at", points), folder.resolve("filtered.csv"));
    assertSameTable(
        run("estimate", folder, "--at", points, "--smooth"), folder.resolve("smoothed.csv"));
    assertThat(Dgp.numbers(run("evaluate", folder).out(), "log_likelihood")[0])
        .isCloseTo(
            Double.parseDouble(Files.readString(folder.resolve("log-likelihood.txt"))),
            withinPercentage(1e-8));
  }

  static Stream<Path> drivenCases() {
    return folders(Dgp.ROOT.resolve("dgp-cli/src/test/resources/driven-cases"));
  }

  /** The answers of most of these come from fine finite volumes, so each states its tolerance. */
  @ParameterizedTest
  @MethodSource("drivenCases")
  void matchesWithinItsTolerance(Path folder) throws IOException {
    assertSameTable(
        run("estimate", folder, "--at", folder.resolve("points.csv")),
        folder.resolve("filtered.csv"),
        Double.parseDouble(Files.readString(folder.resolve("tolerance.txt"))));
  }

  private static Dgp run(String command, Path folder, Object... options) {
    List<Object> arguments =
        new ArrayList<>(
            List.of(command, folder.resolve("model.yaml"), folder.resolve("readings.csv")));
    for (String option : List.of("inputs", "sensors")) {
      if (Files.exists(folder.resolve(option + ".csv"))) {
        arguments.add("--" + option + "=" + folder.resolve(option + ".csv"));
      }
    }
    arguments.addAll(List.of(options));
    return Dgp.run(arguments.toArray());
  }

  private static void assertSameTable(Dgp run, Path answers) throws IOException {
    assertSameTable(run, answers, 1e-10);
  }

  private static void assertSameTable(Dgp run, Path answers, double share) throws IOException {
    assertThat(run.status()).as(run.err()).isZero();
    String expected = Files.readString(answers);
    assertThat(keys(run.out())).as("%s", answers).isEqualTo(keys(expected));
    for (String name : List.of("mean", "sd")) {
      double[] column = Dgp.column(expected, name);
      double tolerance = share * Arrays.stream(column).map(Math::abs).max().orElseThrow();
      assertThat(Dgp.column(run.out(), name))
          .as("%s of %s", name, answers)
          .containsExactly(column, within(tolerance));
    }
  }

  private static List<String> keys(String csv) {
    return csv.lines().map(line -> line.replaceFirst(",[^,]*,[^,]*$", "")).toList();
  }
}
