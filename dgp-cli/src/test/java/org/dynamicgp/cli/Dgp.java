package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One run of the command line in this JVM. */
record Dgp(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("dgp.root", ".."));

  static Dgp run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            out,
            new PrintStream(err, true, UTF_8),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Dgp(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs the commands of a page of the manual, with the files that they make in a folder. */
  static List<Dgp> runPage(String page, Path folder) {
    return page.replace("\\\n", "")
        .lines()
        .filter(line -> line.startsWith("./dgp "))
        .map(
            line ->
                Arrays.stream(line.split(" +", -1))
                    .skip(1)
                    .map(word -> located(word, folder))
                    .toArray())
        .map(Dgp::run)
        .toList();
  }

  private static Object located(String word, Path folder) {
    return word.matches(".*\\.(csv|yaml|png|nc)|.*/")
        ? (word.startsWith("examples/") ? ROOT : folder).resolve(word)
        : word;
  }

  /** Prepares the command line in a JVM of its own, on this JVM's algebra path. */
  static ProcessBuilder process(String heap, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+UseSerialGC",
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-Ddgp.algebra=" + System.getProperty("dgp.test.path"),
                "-Ddgp.progress.seconds=0",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Runs the command line in a JVM of its own, with a heap such as "512m". */
  static Dgp inHeap(String heap, Object... arguments) throws IOException, InterruptedException {
    Path err = Files.createTempFile("dgp", ".err");
    try {
      Process process = process(heap, arguments).redirectError(err.toFile()).start();
      process.getOutputStream().close();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Dgp(process.waitFor(), out, Files.readString(err));
    } finally {
      Files.delete(err);
    }
  }

  /** Returns a file of the data that belongs to others, or skips the test without that folder. */
  static Path shared(String name) {
    String folder = System.getProperty("dgp.shared", "");
    assumeTrue(!folder.isEmpty(), "set -Ddgp.shared to the folder of outside data");
    return Path.of(folder, name);
  }

  static double[] column(String csv, String name) {
    int index = List.of(csv.lines().findFirst().orElseThrow().split(",", -1)).indexOf(name);
    return csv.lines()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toArray();
  }

  /** Returns the numbers that JSON has under a key, at any depth, but for single sensors. */
  static double[] numbers(String json, String key) {
    return Pattern.compile('"' + key + "\": ([^,\n]+)")
        .matcher(json.replaceAll("(?s)\"by_sensor\": \\{.*?\n  }", ""))
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(1)))
        .toArray();
  }

  /** Returns the numbers in the row of a page's table that starts with a cell. */
  static double[] tableRow(String page, String first) {
    String line =
        page.lines().filter(l -> l.startsWith("| " + first + " |")).findFirst().orElseThrow();
    return Arrays.stream(line.substring(first.length() + 4).split("[ |]+|to"))
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  static double rmse(double[] a, double[] b) {
    assertThat(a).hasSameSizeAs(b);
    return Math.sqrt(
        IntStream.range(0, a.length)
            .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
            .average()
            .orElseThrow());
  }

  /** Returns the output of a run that must have succeeded without a warning. */
  String result() {
    assertThat(err).isEmpty();
    assertThat(status).isZero();
    return out;
  }

  /**
   * Returns the result of a command on invented readings, which the checks may rightly find odd.
   */
  String resultDespiteWarnings() {
    assertThat(err.lines()).allMatch(line -> line.startsWith("warning: "));
    assertThat(status).isZero();
    return out;
  }
}
