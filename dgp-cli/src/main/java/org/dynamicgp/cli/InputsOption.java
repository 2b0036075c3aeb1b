package org.dynamicgp.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The values of a model's known inputs. */
final class InputsOption {
  @Option(
      names = "--inputs",
      paramLabel = "FILE",
      description =
          "The values of the model's inputs: CSV with a column t and one for each input. Each row"
              + " holds until the next.")
  @Nullable Path file;
}
