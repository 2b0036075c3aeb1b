package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"rod", "canal", "plume", "plate", "burgers", "invasion", "flame"})
  void theCommandsInAnExampleRunAndGiveItsReadings(String name) throws IOException {
    Path examples = Dgp.ROOT.resolve("examples");
    List<String> commands =
        Files.readAllLines(examples.resolve(name + ".yaml")).stream()
            .filter(line -> line.startsWith("#   dgp "))
            .toList();

    assertThat(commands).hasSizeGreaterThanOrEqualTo(2);
    for (String command : commands) {
      String[] words = command.substring("#   dgp ".length()).split(" ", -1);
      IntFunction<Path> place =
          i -> Set.of("--out", "--plot").contains(words[i - 1]) ? folder : examples;
      Dgp.run(
              IntStream.range(0, words.length)
                  .mapToObj(
                      i -> words[i].contains(".") ? place.apply(i).resolve(words[i]) : words[i])
                  .toArray())
          .result();
    }

    assertThat(folder.resolve("estimate.png")).isNotEmptyFile();
    // This also shows that a seed gives the same field on either algebra path.
    double[] stored = Dgp.column(Files.readString(examples.resolve(name + ".csv")), "value");
    assertThat(Dgp.column(Files.readString(folder.resolve(name + ".csv")), "value"))
        .containsExactly(stored, within(1e-5));
  }
}
