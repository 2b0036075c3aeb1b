package org.dynamicgp.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The values of a model's known inputs and signals. */
final class InputsOption {
  @Option(
      names = "--inputs",
      paramLabel = "FILE",
      description =
          "The values of the model's inputs and known signals: CSV with a column t and one for"
              + " each. An input holds until the next row; a signal is linear between rows.")
  @Nullable Path file;
}
