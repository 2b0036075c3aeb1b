package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The model file of a command, and the values that override it. */
class ModelArgument {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Parameters(index = "0", paramLabel = "MODEL", description = "The model file (YAML).")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Override a value of the model, as in --set noise.variance=0.1. Repeatable.")
  List<String> overrides = new ArrayList<>();

  /** Reads the model and runs a command on it, whose complaints about the model get their line. */
  void use(Terminal terminal, Consumer<ModelFile> command) {
    ModelFile model = ModelFile.read(file, overrides, Main.catalog(spec));
    model.diagnostics().forEach(terminal.warnings::add);
    model.locate(
        () -> {
          command.accept(model);
          return model;
        });
  }

  /** Prepares for results, which may overwrite neither the model nor another input. */
  Outputs outputs(@Nullable Path... otherInputs) {
    return new Outputs(
        Stream.concat(Stream.of(file), Arrays.stream(otherInputs).filter(Objects::nonNull))
            .toList());
  }
}
