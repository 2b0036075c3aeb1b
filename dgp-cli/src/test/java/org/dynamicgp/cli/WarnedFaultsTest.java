package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Inputs whose arithmetic is right but whose answer nobody wants get one warning, and its remedy
 * works.
 */
class WarnedFaultsTest {
  private static final Path FAULTS = Dgp.ROOT.resolve("dgp-cli/src/test/resources/faults");

  /** Runs a command, in which a word with a file's ending names a file of the fault's folder. */
  private static Dgp run(String fault, String command) {
    List<Object> words = new ArrayList<>();
    for (String word : command.split(" +", -1)) {
      words.add(word.matches("[\\w-]+\\.(csv|yaml)") ? FAULTS.resolve(fault).resolve(word) : word);
    }
    return Dgp.run(words.toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sentinel | estimate model.yaml data.csv | data.csv:15: | --missing -9999
          sentinel | evaluate model.yaml data.csv | data.csv:15: | --missing -9999
          sentinel | estimate model.yaml data.csv --smooth | data.csv:15: | --missing -9999
          sentinel | estimate model.yaml data.csv --exact --grid 3 | data.csv:15: | --missing -9999
          outlier | estimate model.yaml data.csv | data.csv:15: | --reject
          zero-mean-offset | estimate model.yaml data.csv | baseline: | 500 prior sds
          open-boundary-drain | estimate model.yaml data.csv | prior.mean: | baseline
          open-boundary-drain | simulate model.yaml --steps 2 --random 1 | prior.mean: | baseline
          rates-per-second | estimate model.yaml data.csv | dynamics: | time-unit
          basis-boundary-mismatch | estimate model.yaml data.csv | basis.type: | use the cosine basis
          basis-boundary-mismatch | estimate model.yaml data.csv --set basis.type=fourier | basis.type: | use the cosine basis
          periodic-seam | estimate model.yaml data.csv --at points.csv | prior.covariance, disturbance: | the periodic covariance
          radial-neumann | estimate cell.yaml one.csv --at at.csv | dynamics.boundary: | insulated, and for a cylinder or a sphere use heat with the key geometry
          substep-variance | estimate model.yaml data.csv | data.csv:8: | timing: continuous
          lon-lat | estimate model.yaml data.csv --at points.csv | domain: | geometry: geographic
          """)
  void theFirstWarningNamesThePlaceAndTheRemedy(
      String fault, String command, String place, String remedy) {
    Dgp result = run(fault, command);

    assertThat(result.status()).isZero();
    // The basis that does not suit a boundary may also miss some of the variance.
    assertThat(result.err().lines().filter(line -> !line.startsWith("warning: basis: it misses")))
        .singleElement()
        .asString()
        .startsWith("warning: ")
        .contains(place, remedy);
    assertThat(result.err().lines().findFirst().orElseThrow()).contains(place);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sentinel | --missing -9999
          sentinel | --reject 5
          outlier | --reject 5
          outlier | --reject 5 --smooth
          """)
  void theRemedyGivesTheResultOfTheCleanFile(String fault, String options) {
    String smooth = options.contains("--smooth") ? " --smooth" : "";

    assertThat(run(fault, "estimate model.yaml data.csv --grid 3 " + options).out())
        .isEqualTo(run(fault, "estimate model.yaml clean.csv --grid 3" + smooth).out())
        .isNotEmpty();
  }

  @Test
  void aFitIsWarnedOfASentinelAndCanRejectIt() {
    String fit = "fit model.yaml data.csv --free disturbance.variance";
    Dgp rejecting = run("sentinel", fit + " --reject 5");
    Dgp clean = run("sentinel", fit.replace("data.csv", "clean.csv"));

    assertThat(run("sentinel", fit).err()).contains("data.csv:15: ", "--missing -9999");
    assertThat(rejecting.err()).contains("rejected 1 reading");
    assertThat(rejecting.out().lines().filter(line -> !line.startsWith("#")))
        .containsExactlyElementsOf(
            clean.out().lines().filter(line -> !line.startsWith("#")).toList());
  }

  @Test
  void aGapIsNamedByTheLineThatStandsAlone(@TempDir Path folder) throws IOException {
    // Three months are a gap too, and take few steps.
    Path data = folder.resolve("reset.csv");
    Files.writeString(
        data,
        Files.readString(FAULTS.resolve("clock-reset-gap/data.csv"))
            .replace("2000-01-01", "2024-02-01"));
    Dgp result = Dgp.run("evaluate", FAULTS.resolve("clock-reset-gap/model.yaml"), data);

    assertThat(result.err().lines())
        .singleElement()
        .asString()
        .contains("reset.csv:2: ", "13020 steps before the next one");
    run("clock-reset-gap", "evaluate model.yaml clean.csv").result();
  }

  @Test
  void pointsAtOneDistanceAgreeOnGeographicAxes() {
    // Both are 100 km from the reading: one to the east, and one to the north.
    String csv =
        run(
                "lon-lat",
                "estimate model.yaml data.csv --at points.csv --set geometry=geographic --set"
                    + " prior.covariance.length-scale=100 --set disturbance.length-scale=100")
            .result();

    double expected = 2 / 1.04 * Math.exp(-0.5);
    assertThat(Dgp.column(csv, "mean"))
        .containsExactly(new double[] {expected, expected}, within(0.005));
  }

  @Test
  void growthOnOutsideDataIsRefused() {
    Path data = Dgp.shared("data/pm10.csv");
    Dgp result =
        Dgp.run(
            "evaluate",
            FAULTS.resolve("unseen-growth/model.yaml"),
            data,
            "--sensors",
            data.resolveSibling("pm10-stations.csv"));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("double precision cannot hold", "lower the growth");
  }
}
