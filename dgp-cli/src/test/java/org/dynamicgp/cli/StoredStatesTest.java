package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.StateCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * States that releases have saved, in a folder for each format version. They are never written
 * again: a new format gets a new folder.
 */
class StoredStatesTest {
  private static final Path STATES = Dgp.ROOT.resolve("dgp-cli/src/test/resources/states");

  static Stream<Path> states() throws IOException {
    try (Stream<Path> files = Files.walk(STATES)) {
      return files.filter(file -> file.toString().endsWith(".state")).sorted().toList().stream();
    }
  }

  @Test
  void thePresentFormatHasItsFolder() {
    assertThat(STATES.resolve("v" + StateCodec.VERSION)).isNotEmptyDirectory();
  }

  @ParameterizedTest
  @MethodSource("states")
  void aStoredStateGoesOnAsOneLongRunDoes(Path state) {
    Path model = state.resolveSibling(state.getFileName().toString().replace(".state", ".yaml"));
    Path readings = state.resolveSibling("readings.csv");
    Dgp resumed = Dgp.run("estimate", model, readings, "--grid", 3, "--resume", state);
    String whole = Dgp.run("estimate", model, readings, "--grid", 3).out();

    assertThat(resumed.status()).as(resumed.err()).isZero();
    for (String name : List.of("mean", "sd")) {
      double[] all = Dgp.column(whole, name);
      assertThat(Dgp.column(resumed.out(), name))
          .containsExactly(Arrays.copyOfRange(all, all.length - 15, all.length), within(1e-10));
    }
  }
}
