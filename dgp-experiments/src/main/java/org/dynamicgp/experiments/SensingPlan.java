package org.dynamicgp.experiments;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Schedule;
import org.dynamicgp.io.TimeFormat;
import org.dynamicgp.io.internal.ReportedQuantity;

/**
 * When and where a simulated field is read: at random places, or by the sensors of a file.
 *
 * <p>Users need it to tell a {@code Study} or a {@link Simulation} its steps and its sensors.
 */
public final class SensingPlan {
  private final int steps;
  private final TimeGrid times;
  private final TimeFormat format;
  private final Supplier<Placement> placement;
  private final List<Sensor> listed;
  private final boolean fixed;

  private SensingPlan(
      int steps,
      TimeGrid times,
      TimeFormat format,
      Supplier<Placement> placement,
      List<Sensor> listed,
      boolean fixed) {
    this.steps = steps;
    this.times = times;
    this.format = format;
    this.placement = placement;
    this.listed = listed;
    this.fixed = fixed;
  }

  /** Reads the first component at some places, which are drawn uniformly anew at each step. */
  public static SensingPlan random(ModelFile model, int steps, int count) {
    List<Sensor> anywhere = List.of(Sensor.at(model.domain().grid(1).get(0)));
    requireCovariates(model.model(), anywhere, true, "random sensors", "--sensors");
    Placement uniform = Placement.uniform(model.domain(), count);
    return new SensingPlan(
        requireSteps(steps), times(model), model.timeFormat(), () -> uniform, List.of(), false);
  }

  /** Reads with the same sensors at every step. */
  public static SensingPlan fixed(ModelFile model, int steps, List<Sensor> sensors) {
    List<Sensor> all = List.copyOf(sensors);
    requireCovariates(model.model(), all, true, "the sensors", "--sensors");
    return new SensingPlan(
        requireSteps(steps), times(model), model.timeFormat(), () -> unused -> all, all, true);
  }

  /**
   * Reads with the sensors of a points file, which move if it has a column {@code t}.
   *
   * @param steps by default they end with the file's last time
   */
  public static SensingPlan read(
      Path file, ModelFile model, OptionalInt steps, Consumer<Warning> warnings) {
    steps.ifPresent(SensingPlan::requireSteps);
    Schedule schedule = Schedule.read(file, model, steps, TimeGrid.MOST_STEPS, warnings);
    if (steps.isEmpty() && !schedule.moving()) {
      throw new InputException(
          file + " has no times in a column t, so give the number of steps with --steps N");
    }
    List<List<Sensor>> all = schedule.steps();
    boolean fixed = !schedule.moving();
    List<Sensor> listed = fixed ? all.get(0) : all.stream().flatMap(List::stream).toList();
    if (listed.isEmpty()) {
      throw new InputException(
          file
              + ": no sensor reads within the steps; check its times, the model's start and"
              + " --steps");
    }
    requireCovariates(model.model(), listed, true, "the sensors of " + file, "--sensors");
    Supplier<Placement> inTurn =
        () -> {
          Iterator<List<Sensor>> rest = all.iterator();
          return unused -> rest.next();
        };
    return new SensingPlan(all.size(), schedule.times(), schedule.format(), inTurn, listed, fixed);
  }

  static int requireSteps(int steps) {
    if (Require.atLeast("the number of steps", steps, 1) > TimeGrid.MOST_STEPS) {
      throw new InputException("a run has at most " + TimeGrid.MOST_STEPS + " steps");
    }
    return steps;
  }

  /**
   * Refuses places that lack a covariate of the baseline or, if they have offsets, of those.
   *
   * @param what names the places, in the plural
   * @param option names what gives their file
   */
  static void requireCovariates(
      Model model, List<Sensor> places, boolean withOffsets, String what, String option) {
    ReportedQuantity read = withOffsets ? ReportedQuantity.WITH_OFFSETS : ReportedQuantity.FIELD;
    for (String name : read.covariates(model)) {
      if (!places.stream().allMatch(place -> place.covariates().containsKey(name))) {
        throw new InputException(
            ("the model uses the covariate " + name + ", which " + what)
                + (" lack; give " + option + " a file with that column"));
      }
    }
  }

  /** Returns the number of steps, the start included. */
  public int steps() {
    return steps;
  }

  static TimeGrid times(ModelFile model) {
    return new TimeGrid(model.start().orElse(0), model.model().dt());
  }

  /** Returns the time of each step. */
  public TimeGrid times() {
    return times;
  }

  /** Returns the form in which times are written. */
  public TimeFormat format() {
    return format;
  }

  /** Returns the sensors for one run, from its first step on. */
  public Placement placement() {
    return placement.get();
  }

  /** Returns the sensors of all steps, or none if they are random. */
  public List<Sensor> listed() {
    return listed;
  }

  /** Returns the sensors if they are the same at every step. */
  public Optional<List<Sensor>> fixedSensors() {
    return fixed ? Optional.of(listed) : Optional.empty();
  }
}
