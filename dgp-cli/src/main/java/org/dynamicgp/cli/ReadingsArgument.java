package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Readings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The file of readings that follows the model, with the options for its layout. */
final class ReadingsArgument {
  @Parameters(
      // A mixin is checked alone, so its index is relative: the next one after the model.
      index = "0+",
      paramLabel = "READINGS",
      description =
          "CSV, .xlsx or .mat with the columns t, the axes and value, and optionally component and"
              + " sd; - is standard input.")
  Path file = Path.of("");

  @Mixin InputsOption known = new InputsOption();

  @Mixin ReadingsOptions layout = new ReadingsOptions();

  /** Reads the whole file, and shows its warnings. */
  Readings read(ModelFile model, Terminal terminal) {
    Readings readings = Readings.read(file, model, layout.options()).withInputs(known.file);
    terminal.warn(readings.warnings());
    return readings;
  }

  /** Returns the files that are read, these others included, which no result may overwrite. */
  Path[] inputs(@Nullable Path... others) {
    return Stream.concat(Stream.of(file, layout.sensors, known.file), Arrays.stream(others))
        .filter(Objects::nonNull)
        .toArray(Path[]::new);
  }
}
