package org.dynamicgp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dynamicgp.core.InputException;

/** Finds out what the timed Java processes run on. */
final class Hardware {
  private Hardware() {}

  /**
   * Names the processor, the JDK and the width of its vectors, by asking a JVM that is started as
   * the timed ones are.
   */
  static String describe(BenchOptions options) {
    List<String> settings = settings(options);
    int avx = setting(settings, "UseAVX").map(Integer::valueOf).orElse(0);
    if (options.avx2 && avx < 2) {
      throw new InputException("--avx2 needs a processor that has AVX2");
    }
    String vectors =
        setting(settings, "MaxVectorSize")
            .map(bytes -> " Java uses vectors of " + Byte.SIZE * Integer.parseInt(bytes) + " bits")
            .map(text -> text + (avx > 2 ? " (AVX-512)." : avx == 2 ? " (AVX2)." : "."))
            .orElse("");
    return "The machine has %d logical cores of %s, and runs %s with JDK %s.%s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            processor(),
            System.getProperty("os.name"),
            settings.stream()
                .filter(line -> line.matches("(openjdk|java) \\d.*"))
                .map(line -> line.split(" ", -1)[1])
                .findFirst()
                .orElse("of an unknown version"),
            vectors);
  }

  private static List<String> settings(BenchOptions options) {
    String own = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(options.jmh.getJvm().orElse(own)));
    command.addAll(options.jmh.getJvmArgsPrepend().orElse(List.of()));
    command.addAll(options.jmh.getJvmArgs().orElse(List.of()));
    command.addAll(options.jvmArguments());
    // Other processors than x86 have no UseAVX.
    command.addAll(
        List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+PrintFlagsFinal", "--version"));
    try {
      return Subprocess.run(command, Map.of());
    } catch (IOException e) {
      throw new InputException("Java does not start with these options: " + e.getMessage(), e);
    }
  }

  /** A line reads "type name = value {origin}". */
  private static Optional<String> setting(List<String> lines, String name) {
    return lines.stream()
        .map(line -> line.strip().split("\\s+", -1))
        .filter(words -> words.length > 3 && words[1].equals(name))
        .map(words -> words[3])
        .findFirst();
  }

  private static String processor() {
    String architecture = System.getProperty("os.arch");
    try {
      Path file = Path.of("/proc/cpuinfo");
      if (!Files.exists(file)) {
        return String.join(
            " ", Subprocess.run(List.of("sysctl", "-n", "machdep.cpu.brand_string"), Map.of()));
      }
      List<String> lines = Files.readAllLines(file);
      // A virtual machine may give no more than the brand, so the numbers name the generation.
      return field(lines, "model name").orElse(architecture)
          + field(lines, "cpu family")
              .flatMap(
                  family ->
                      field(lines, "model").map(n -> " (family " + family + ", model " + n + ")"))
              .orElse("");
    } catch (IOException unknown) {
      return architecture;
    }
  }

  private static Optional<String> field(List<String> lines, String name) {
    return lines.stream()
        .map(line -> line.split("\\s*:\\s*", 2))
        .filter(parts -> parts.length == 2 && parts[0].equals(name))
        .map(parts -> parts[1])
        .findFirst();
  }
}
