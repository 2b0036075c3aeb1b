package org.dynamicgp.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.dynamicgp.core.InputException;
import org.dynamicgp.experiments.SensingPlan;
import org.dynamicgp.io.ModelFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the commands that simulate draw a field, and where they read it. */
final class SimulationOptions {
  @Option(
      names = "--steps",
      paramLabel = "N",
      description =
          "The number of steps, the start included. If --sensors has times, the default is to end"
              + " with the last of them.")
  @Nullable Integer steps;

  @Option(
      names = "--sensors",
      paramLabel = "POINTS",
      description =
          "CSV with a column for each axis and covariate, and optionally component, sd, and x_width"
              + " and so on for the mean over a box. With a column t the sensors move: a row reads"
              + " at its time, or at every step if it has none.")
  @Nullable Path sensors;

  @Option(
      names = "--random",
      paramLabel = "P",
      description = "P sensors, placed anew and uniformly at each step.")
  @Nullable Integer random;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The random seed (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--resolution",
      paramLabel = "N",
      description =
          "The fine grid's size on each axis (default: 513, 129 or 49 for one, two or three axes,"
              + " and at least three times the basis; 129, 25 or 9 with a nonlinear equation,"
              + " driven ends, inputs of unknown strength, continuous timing or a radial"
              + " geometry).")
  @Nullable Integer resolution;

  OptionalInt resolution() {
    return resolution == null ? OptionalInt.empty() : OptionalInt.of(resolution);
  }

  /** Refuses options that leave the sensors or the steps open. */
  void requireSensors() {
    if ((sensors == null) == (random == null)) {
      throw new InputException("give either --sensors POINTS or --random P");
    }
    if (random != null) {
      requireSteps();
    }
  }

  int requireSteps() {
    if (steps == null) {
      throw new InputException("give the number of steps with --steps N");
    }
    return steps;
  }

  /** Returns when and where a model is read. */
  SensingPlan plan(ModelFile model, Terminal terminal) {
    requireSensors();
    if (sensors == null) {
      return SensingPlan.random(model, requireNonNull(steps), requireNonNull(random));
    }
    OptionalInt count = steps == null ? OptionalInt.empty() : OptionalInt.of(steps);
    return SensingPlan.read(sensors, model, count, terminal.warnings::add);
  }
}
