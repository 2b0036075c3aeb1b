package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.StateCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * States that releases have saved, in a folder for each format version. They are never written
 * again: a new format gets a new folder.
 */
class StoredStatesTest {
  private static final Path STATES = Dgp.ROOT.resolve("dgp-cli/src/test/resources/states");

  /** The first release let the field leak into this model's insulator, so its numbers differ. */
  private static final Path INSULATOR = STATES.resolve("v1-insulator");

  static Stream<Path> states() throws IOException {
    try (Stream<Path> files = Files.walk(STATES)) {
      return files
          .filter(file -> file.toString().endsWith(".state") && !file.startsWith(INSULATOR))
          .sorted()
          .toList()
          .stream();
    }
  }

  @Test
  void thePresentFormatHasItsFolder() {
    assertThat(STATES.resolve("v" + StateCodec.latestVersion())).isNotEmptyDirectory();
  }

  @Test
  void aStateFromBeforeTheMendOfInsulatorsGoesOn() {
    Dgp resumed = resumeInsulator();
    String whole =
        Dgp.run(
                "estimate",
                INSULATOR.resolve("wall.yaml"),
                INSULATOR.resolve("readings.csv"),
                "--grid",
                3)
            .out();

    assertThat(resumed.status()).as(resumed.err()).isZero();
    // The leak of the saved steps remains in the estimate, and is far below its sd of about 0.1.
    double[] all = Dgp.column(whole, "mean");
    assertThat(Dgp.column(resumed.out(), "mean"))
        .containsExactly(Arrays.copyOfRange(all, all.length - 15, all.length), within(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "diffusivity=if(x > 0.5, 0, 0.01)",
        "diffusivity=if(x > 0.5, 0.0001, 0)",
        "diffusivity=if(x > 0.5, 0.00002, 0.0001)",
        "diffusivity=0.0001"
      })
  void thatStateIsStillRefusedForOtherDynamics(String setting) {
    assertThat(resumeInsulator("--set", "dynamics." + setting).err())
        .contains("they differ in dynamics");
  }

  @Test
  void aNewStateOfAnInsulatorIsComparedExactly(@TempDir Path folder) {
    Path state = folder.resolve("new.state");
    assertThat(resumeInsulator("--save-state", state).status()).isZero();

    assertThat(resume(state, "--set", "dynamics.diffusivity=if(x > 0.5, 0, 0.000101)").err())
        .contains("they differ in dynamics");
  }

  private static Dgp resumeInsulator(Object... options) {
    return resume(INSULATOR.resolve("wall.state"), options);
  }

  private static Dgp resume(Path state, Object... options) {
    Stream<Object> command =
        Stream.of(
            "estimate",
            INSULATOR.resolve("wall.yaml"),
            INSULATOR.resolve("readings.csv"),
            "--grid",
            3,
            "--resume",
            state);
    return Dgp.run(Stream.concat(command, Stream.of(options)).toArray());
  }

  @ParameterizedTest
  @MethodSource("states")
  void aStoredStateGoesOnAsOneLongRunDoes(Path state) throws IOException {
    String sample = state.getFileName().toString().replace(".state", "");
    Path own = state.resolveSibling(sample + ".csv");
    List<Object> command =
        new ArrayList<>(
            List.of(
                "estimate",
                state.resolveSibling(sample + ".yaml"),
                Files.exists(own) ? own : state.resolveSibling("readings.csv"),
                "--grid=3"));
    Path options = state.resolveSibling(sample + ".options");
    command.addAll(Files.exists(options) ? Files.readAllLines(options) : List.of());
    String whole = Dgp.run(command.toArray()).out();
    command.add("--resume=" + state);
    Dgp resumed = Dgp.run(command.toArray());

    assertThat(resumed.status()).as(resumed.err()).isZero();
    for (String name : List.of("mean", "sd")) {
      double[] all = Dgp.column(whole, name);
      double[] rest = Dgp.column(resumed.out(), name);
      assertThat(rest.length).isBetween(15, all.length - 1);
      assertThat(rest)
          .containsExactly(
              Arrays.copyOfRange(all, all.length - rest.length, all.length), within(1e-10));
    }
  }
}
