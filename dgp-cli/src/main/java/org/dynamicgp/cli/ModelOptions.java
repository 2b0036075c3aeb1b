package org.dynamicgp.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments of every command that takes a model and writes one result. */
final class ModelOptions extends ModelArgument {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the result here, not to standard output.")
  @Nullable Path out;
}
