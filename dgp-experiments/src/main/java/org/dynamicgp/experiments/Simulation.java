package org.dynamicgp.experiments;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.FieldTable;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.NetcdfOutput;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Progress;
import org.dynamicgp.io.SignalTable;
import org.dynamicgp.io.TimeFormat;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the model of a file, and writes its readings and, if asked, its true field.
 *
 * <p>Users do not need it unless they want the files that {@code dgp simulate} writes, because
 * {@link Simulator} gives simulated fields and readings in memory.
 */
public final class Simulation {
  private final ModelFile file;
  private final Simulator simulator;
  private final TimeGrid times;
  private final TimeFormat format;

  /** The sensors that are known to read at some step. */
  private final List<Sensor> listed;

  /** Whether those read at every step. */
  private final boolean fixed;

  /** Prepares the fine grid: with the given number of functions on each axis, or enough. */
  public Simulation(ModelFile file, OptionalInt resolution) {
    this(file, resolution, SensingPlan.times(file), file.timeFormat(), List.of(), false);
  }

  /** Does the same for the times of a plan, and for readings by its sensors. */
  public Simulation(ModelFile file, OptionalInt resolution, SensingPlan plan) {
    this(
        file,
        resolution,
        plan.times(),
        plan.format(),
        plan.listed(),
        plan.fixedSensors().isPresent());
  }

  private Simulation(
      ModelFile file,
      OptionalInt resolution,
      TimeGrid times,
      TimeFormat format,
      List<Sensor> listed,
      boolean fixed) {
    this.file = file;
    this.times = times;
    this.format = format;
    this.listed = listed;
    this.fixed = fixed;
    Basis grid = SimulationGrid.of(file.model(), List.of(file.basis()), resolution);
    simulator = file.locate(() -> new Simulator(file.model(), grid));
  }

  /**
   * Returns what the user should know about the steps so far, such as a grid too coarse for the
   * model.
   */
  public List<String> warnings() {
    return simulator.warnings();
  }

  /**
   * Returns an observer that writes the true field as CSV {@code t,<axes>,component,value}, or as
   * NetCDF if the name of the output ends in {@code .nc}.
   */
  public Observer truthTable(Output output, List<Sensor> places) {
    SensingPlan.requireCovariates(file.model(), places, false, "the points of --truth", "--at");
    List<Sensor> sensors =
        IntStream.range(0, file.model().components().size())
            .boxed()
            .flatMap(component -> places.stream().map(place -> place.withComponent(component)))
            .toList();
    if (NetcdfOutput.isWantedFor(output)) {
      NetcdfOutput frames = NetcdfOutput.toFile(output, file, format, sensors, "value");
      return (t, truth, readings) ->
          frames.frame(t, sensors.stream().mapToDouble(truth::value).toArray());
    }
    FieldTable table = new FieldTable(output, file, format, hasBoxes(places), "value");
    return (t, truth, readings) ->
        sensors.forEach(sensor -> table.row(t, sensor, truth.value(sensor)));
  }

  /**
   * Returns an observer that writes the true unknown signals and offsets as CSV {@code
   * t,signal,value}.
   *
   * @throws InputException if the model has neither
   */
  public Observer signalsTable(Output output) {
    SignalTable table = new SignalTable(output, file, format, "value");
    return (t, truth, readings) ->
        truth.signals().forEach((name, value) -> table.row(t, name, value));
  }

  /**
   * Returns an observer that writes a readings file, with columns for boxes, sds and names if the
   * plan, or else the first step, has any. It writes NetCDF if the name of the output ends in
   * {@code .nc}.
   */
  public Observer readingsTable(Output output) {
    if (NetcdfOutput.isWantedFor(output)) {
      return readings(NetcdfOutput.toFile(output, file, format, pixels(), "value"));
    }
    return new Observer() {
      private @Nullable FieldTable table;

      @Override
      public void observe(double t, Truth truth, List<Reading> readings) {
        if (table == null) {
          List<Reading> typical =
              listed.isEmpty() ? readings : listed.stream().map(each -> each.reads(0)).toList();
          table = FieldTable.ofReadings(output, file, format, typical);
        }
        for (Reading reading : readings) {
          table.row(t, reading);
        }
      }
    };
  }

  /** Returns an observer that writes the readings of each of some steps to its own NetCDF file. */
  public Observer readingsFolder(Outputs outputs, Path folder, int steps) {
    return readings(NetcdfOutput.toFolder(outputs, folder, steps, file, format, pixels(), "value"));
  }

  private static Observer readings(NetcdfOutput frames) {
    return (t, truth, readings) ->
        frames.frame(t, readings.stream().mapToDouble(Reading::value).toArray());
  }

  /** Returns the sensors, of which NetCDF keeps nothing but the positions. */
  private List<Sensor> pixels() {
    Predicate<Sensor> plain =
        sensor -> sensor.sd().isEmpty() && sensor.name().isEmpty() && sensor.covariates().isEmpty();
    if (!fixed || !listed.stream().allMatch(plain)) {
      throw new InputException(
          "NetCDF readings need sensors that do not move and have no sd, name or covariates; give"
              + " --pixels N, or write CSV");
    }
    return listed;
  }

  private static boolean hasBoxes(List<Sensor> sensors) {
    return !sensors.stream().allMatch(Sensor::isPointwise);
  }

  /** Runs some steps. For one seed the true field is the same wherever the sensors are. */
  public void run(
      int steps,
      Placement placement,
      Inputs inputs,
      long seed,
      List<Observer> observers,
      Progress progress) {
    SensingPlan.requireSteps(steps);
    Truth truth =
        simulator.start(
            times.step(times.time(0), times.time(1), inputs), MonteCarlo.stream(seed, 0));
    RandomGenerator sensing = MonteCarlo.stream(seed, 1);
    for (int step = 0; step < steps; step++) {
      if (step > 0) {
        truth.advance(times.step(times.time(step - 1), times.time(step), inputs));
      }
      List<Reading> readings = truth.read(placement.next(sensing), sensing);
      for (Observer observer : observers) {
        observer.observe(times.time(step), truth, readings);
      }
      progress.report("simulate", step + 1L, steps);
    }
  }

  /** Receives each step of a simulation. */
  @FunctionalInterface
  public interface Observer {
    /** Receives the field and its readings at time t. */
    void observe(double t, Truth truth, List<Reading> readings);
  }
}
