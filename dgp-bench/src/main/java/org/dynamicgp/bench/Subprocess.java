package org.dynamicgp.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs another program to its end. */
final class Subprocess {
  private Subprocess() {}

  /** Returns a file of the checkout, whose place {@code dgp-bench/run} states. */
  static String inCheckout(String path) {
    return Path.of(System.getProperty("dgp.root", "."), path).toAbsolutePath().toString();
  }

  /**
   * Returns the lines of the program's standard output.
   *
   * @throws IOException if the program fails, with the last line of its errors
   */
  static List<String> run(List<String> command, Map<String, String> variables) throws IOException {
    Path errors = Files.createTempFile("dgp-bench", ".log");
    try {
      ProcessBuilder builder = new ProcessBuilder(command).redirectError(errors.toFile());
      builder.environment().putAll(variables);
      Process process = builder.start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      int status = process.waitFor();
      if (status != 0) {
        throw new IOException(
            new String(Files.readAllBytes(errors), UTF_8)
                .strip()
                .lines()
                .reduce((earlier, later) -> later)
                .orElse("it ended with status " + status));
      }
      return output.lines().toList();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      Files.delete(errors);
    }
  }
}
