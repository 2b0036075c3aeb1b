package org.dynamicgp.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openjdk.jmh.util.ListStatistics;

/**
 * The filters of {@code filter_step.py}, in a Python that can run at least one of them.
 *
 * @param command starts the script
 * @param versions names the interpreter's packages
 */
record PythonPeers(List<String> command, boolean hasStatsmodels, String versions) {
  /** Returns each Python on the search path, and then the system's. */
  static List<String> interpreters() {
    String path = System.getenv().getOrDefault("PATH", "");
    return Stream.concat(Arrays.stream(path.split(File.pathSeparator, -1)), Stream.of("/usr/bin"))
        .flatMap(folder -> Stream.of(Path.of(folder, "python3"), Path.of(folder, "python")))
        .filter(Files::isExecutable)
        .map(file -> file.toAbsolutePath().toString())
        .distinct()
        .toList();
  }

  /** Chooses the first interpreter with the most filters, and tells what it has or lacks. */
  static Optional<PythonPeers> find(
      List<String> interpreters, boolean avx2, Consumer<String> notes) {
    List<PythonPeers> found = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    for (String interpreter : interpreters) {
      try {
        PythonPeers peers = in(interpreter, avx2);
        found.add(peers.hasStatsmodels ? 0 : found.size(), peers);
        if (peers.hasStatsmodels) {
          break;
        }
      } catch (IOException e) {
        failures.add(interpreter + ": " + e.getMessage());
      }
    }
    if (found.isEmpty()) {
      notes.accept(
          "NumPy and statsmodels are left out, because no Python with NumPy was found"
              + (failures.isEmpty() ? "" : " (" + failures.get(0) + ")")
              + ". Install the two, or name a Python with --interpreter.");
      return Optional.empty();
    }
    PythonPeers best = found.get(0);
    notes.accept(
        "The Python filters run in `%s`: %s.".formatted(best.command.get(0), best.versions)
            + (best.hasStatsmodels
                ? ""
                : " statsmodels is left out, because it is not installed."));
    return Optional.of(best);
  }

  private static PythonPeers in(String interpreter, boolean avx2) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(interpreter, Subprocess.inCheckout("dgp-bench/filter_step.py")));
    if (avx2) {
      command.add("--avx2");
    }
    List<String> lines = call(command, "--describe");
    if (lines.size() != 2 || !lines.get(0).startsWith("numpy")) {
      throw new IOException("it did not run filter_step.py");
    }
    return new PythonPeers(command, lines.get(0).contains("statsmodels"), lines.get(1));
  }

  private static List<String> call(List<String> command, Object... arguments) throws IOException {
    return Subprocess.run(
        Stream.concat(command.stream(), Stream.of(arguments).map(String::valueOf)).toList(),
        Map.of());
  }

  /** The timings of each filter at one size, which are gathered over several calls. */
  static final class Timings {
    private final Optional<PythonPeers> peers;
    private final String scenario;
    private final Consumer<String> notes;
    private final Map<String, ListStatistics> samples = new LinkedHashMap<>();

    Timings(Optional<PythonPeers> peers, String scenario, Consumer<String> notes) {
      this.peers = peers;
      this.scenario = scenario;
      this.notes = notes;
    }

    /** Times each filter so many times more, for at least so many seconds each. */
    void take(int count, double seconds) {
      if (peers.isEmpty()) {
        return;
      }
      Scenario.Name name = Scenario.Name.parse(scenario);
      Object[] arguments = {
        "--size", name.coefficients(), name.readings(), "--timings", count, "--seconds", seconds
      };
      try {
        for (String line : call(peers.get().command, arguments)) {
          String[] words = line.split(" ", -1);
          ListStatistics times = samples.computeIfAbsent(words[0], key -> new ListStatistics());
          Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).forEach(times::addValue);
        }
      } catch (IOException e) {
        notes.accept("The Python filters failed at " + scenario + ": " + e.getMessage());
      }
    }

    /** Returns each filter's mean, with its interval at this level of confidence. */
    List<BenchmarkTime> means(double confidence) {
      return samples.entrySet().stream()
          .map(each -> BenchmarkTime.of(each.getKey(), scenario, each.getValue(), confidence))
          .toList();
    }
  }
}
