package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Readings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The readings that follow the model, with the options for their layout. */
final class ReadingsArgument {
  @Parameters(
      // A mixin is checked alone, so its index is relative: the next one after the model.
      index = "0+",
      arity = "1..*",
      paramLabel = "READINGS",
      description =
          "CSV, .xlsx or .mat with the columns t, the axes and value, and optionally component and"
              + " sd; - is standard input. Or NetCDF: one file, several, or a folder of them.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--reject",
      paramLabel = "SDS",
      description =
          "Skip readings that are further than this many sds from their prediction, such as 5. A"
              + " sensor that is far off three times in a row is believed.")
  void reject(double sds) {
    if (!(sds > 0 && sds < Double.POSITIVE_INFINITY)) {
      throw new ParameterException(
          spec.commandLine(), "--reject needs a positive number of sds, such as 5");
    }
    limit = OptionalDouble.of(sds);
  }

  OptionalDouble limit = OptionalDouble.empty();

  @Spec(Spec.Target.MIXEE)
  CommandSpec spec = CommandSpec.create();

  @Mixin InputsOption known = new InputsOption();

  @Mixin ReadingsOptions layout = new ReadingsOptions();

  /** Reads the whole file, and shows its warnings. */
  Readings read(ModelFile model) {
    return Readings.read(files, model, layout.options()).withInputs(known.file);
  }

  /** Returns the series of the readings, which rejects far ones if that was asked for. */
  Series series(Readings readings) {
    return limit.isPresent() ? readings.series().rejecting(limit.getAsDouble()) : readings.series();
  }

  /** Returns the files that are read, these others included, which no result may overwrite. */
  Path[] inputs(@Nullable Path... others) {
    return Stream.of(files.stream(), Stream.of(layout.sensors, known.file), Arrays.stream(others))
        .flatMap(paths -> paths)
        .filter(Objects::nonNull)
        .toArray(Path[]::new);
  }
}
