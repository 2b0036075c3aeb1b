package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ModelChecks;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.experiments.Placement;
import org.dynamicgp.experiments.Simulation;
import org.dynamicgp.io.InputsFile;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Points;
import org.dynamicgp.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    header = "Draw a field from a model, and print noisy readings of it.",
    description =
        "The field lives on a fine grid, not on the model's basis. Give either --sensors or"
            + " --random. The result is a readings file for 'dgp estimate'.",
    footer = {
      "%nExample:",
      "  dgp simulate examples/rod.yaml --steps 20 --random 5 --truth truth.csv"
    })
final class SimulateCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Option(
      names = "--steps",
      required = true,
      paramLabel = "N",
      description = "The number of steps, the start included.")
  int steps;

  @Option(
      names = "--sensors",
      paramLabel = "POINTS",
      description =
          "Fixed sensors: CSV with a column for each axis and covariate, and optionally component,"
              + " sd, and x_width and so on for the mean over a box.")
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
              + " and at least three times the basis; 129, 25 or 9 with driven ends, inputs of"
              + " unknown strength, continuous timing or a radial geometry).")
  @Nullable Integer resolution;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Also write the true field, at the points of --at or --grid.")
  @Nullable Path truth;

  @Option(
      names = "--signals",
      paramLabel = "FILE",
      description = "Also write the true unknown signals and offsets, as t,signal,value.")
  @Nullable Path signals;

  @Mixin InputsOption inputs = new InputsOption();

  @Mixin PointOptions pointOptions = new PointOptions();

  SimulateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    modelOptions.use(terminal, this::simulate);
  }

  private void simulate(ModelFile model) {
    Placement placement = placement(model);
    if (truth == null && pointOptions.given()) {
      throw new InputException(
          "--at, --grid and --total set the points of --truth; for sensors, use --sensors");
    }
    List<Sensor> points = pointOptions.sensors(model, terminal);
    if (truth != null) {
      requireCovariates(model.model(), points, false, "the points of --truth", "--at");
    }
    Inputs values =
        InputsFile.read(
            inputs.file,
            model,
            ReadOptions.none(),
            model.timeFormat(),
            model.start().orElse(0),
            messages -> terminal.warn(Warning.Kind.DATA_FILE, messages));
    try (Outputs outputs = modelOptions.outputs(sensors, pointOptions.file, inputs.file)) {
      Simulation simulation =
          new Simulation(
              model, resolution == null ? OptionalInt.empty() : OptionalInt.of(resolution));
      terminal.warn(ModelChecks.of(model.model()).warnings());
      terminal.warn(Warning.Kind.PROJECTION, simulation.warnings());
      List<Simulation.Observer> tables = new ArrayList<>();
      tables.add(simulation.readingsTable(terminal.result(outputs, modelOptions.out)));
      if (truth != null) {
        tables.add(simulation.truthTable(outputs.open(truth), points));
      }
      if (signals != null) {
        tables.add(simulation.signalsTable(outputs.open(signals)));
      }
      simulation.run(
          steps, placement, values, seed, tables, terminal.progressBeside(modelOptions.out));
      // Dynamics that change in time add theirs during the run.
      terminal.warn(Warning.Kind.PROJECTION, simulation.warnings());
      outputs.commit();
    }
  }

  private Placement placement(ModelFile model) {
    if (sensors != null && random == null) {
      List<Sensor> fixed = Points.readSensors(sensors, model, terminal.warnings::add);
      requireCovariates(model.model(), fixed, true, "the sensors of " + sensors, "--sensors");
      return unused -> fixed;
    }
    if (random != null && sensors == null) {
      requireCovariates(
          model.model(),
          List.of(Sensor.at(model.domain().grid(1).get(0))),
          true,
          "random sensors",
          "--sensors");
      return Placement.uniform(model.domain(), random);
    }
    throw new InputException("give either --sensors POINTS or --random P");
  }

  /** Refuses places that lack a covariate of the baseline or, if they have offsets, of those. */
  private static void requireCovariates(
      Model model, List<Sensor> places, boolean withOffsets, String what, String option) {
    for (String name : model.covariates()) {
      boolean used =
          model.effects().filter(effects -> effects.uses(name)).isPresent()
              || (withOffsets
                  && model.offsets().stream().anyMatch(o -> o.distancePer().containsKey(name)));
      if (used && !places.stream().allMatch(place -> place.covariates().containsKey(name))) {
        throw new InputException(
            "the model uses the covariate "
                + name
                + ", which "
                + what
                + " lack; give "
                + option
                + " a file with that column");
      }
    }
  }
}
