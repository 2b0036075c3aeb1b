package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.ModelChecks;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.experiments.SensingPlan;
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
        "The field lives on a fine grid, not on the model's basis. Give --sensors, --random or"
            + " --pixels. The result is a readings file for 'dgp estimate', in NetCDF if --out ends"
            + " in .nc.",
    footer = {
      "%nExample:",
      "  dgp simulate examples/rod.yaml --steps 20 --random 5 --truth truth.csv"
    })
final class SimulateCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Mixin SimulationOptions options = new SimulationOptions();

  @Option(
      names = "--pixels",
      split = ",",
      paramLabel = "N",
      description = "Read at the centres of N pixels on each axis, or of 64,48 and so on.")
  int[] pixels = {};

  @Option(
      names = "--frames",
      paramLabel = "FOLDER",
      description = "Write the readings as a NetCDF file for each step, in this folder.")
  @Nullable Path frames;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Also write the true field, at the points of --at or --grid, as CSV or .nc.")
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

  private SensingPlan pixelPlan(ModelFile model) {
    if (options.sensors != null || options.random != null) {
      throw new InputException("--pixels takes the place of --sensors and --random");
    }
    List<Sensor> centres = Points.pixels(model.domain(), pixels).stream().map(Sensor::at).toList();
    return SensingPlan.fixed(model, options.requireSteps(), centres);
  }

  private void simulate(ModelFile model) {
    if (pixels.length == 0 && options.sensors == null && options.random == null) {
      throw new InputException("give either --sensors POINTS or --random P, or else --pixels N");
    }
    SensingPlan plan = pixels.length == 0 ? options.plan(model, terminal) : pixelPlan(model);
    if (frames != null && modelOptions.out != null) {
      throw new InputException("give either --out or --frames, not both");
    }
    if (truth == null && pointOptions.given()) {
      throw new InputException(
          "--at, --grid and --total set the points of --truth; for sensors, use --sensors");
    }
    List<Sensor> points =
        pixels.length == 0 || pointOptions.given()
            ? pointOptions.sensors(model, terminal)
            : plan.listed();
    Inputs values =
        InputsFile.read(
            inputs.file,
            model,
            ReadOptions.none(),
            plan.format(),
            plan.times().start(),
            messages -> terminal.warn(Warning.Kind.DATA_FILE, messages));
    try (Outputs outputs = modelOptions.outputs(options.sensors, pointOptions.file, inputs.file)) {
      Simulation simulation = new Simulation(model, options.resolution(), plan);
      terminal.warn(ModelChecks.of(model.model()).warnings());
      terminal.warn(Warning.Kind.PROJECTION, simulation.warnings());
      List<Simulation.Observer> tables = new ArrayList<>();
      tables.add(
          frames == null
              ? simulation.readingsTable(terminal.result(outputs, modelOptions.out))
              : simulation.readingsFolder(outputs, frames, plan.steps()));
      if (truth != null) {
        tables.add(simulation.truthTable(outputs.open(truth), points));
      }
      if (signals != null) {
        tables.add(simulation.signalsTable(outputs.open(signals)));
      }
      simulation.run(
          plan.steps(),
          plan.placement(),
          values,
          options.seed,
          tables,
          terminal.progressBeside(frames == null ? modelOptions.out : frames));
      // Dynamics that change in time add theirs during the run.
      terminal.warn(Warning.Kind.PROJECTION, simulation.warnings());
      outputs.commit();
    }
  }
}
