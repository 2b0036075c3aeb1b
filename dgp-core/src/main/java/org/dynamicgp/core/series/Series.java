package org.dynamicgp.core.series;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;

/**
 * Readings at any times from a start on. A run through them has a step at each time of the model's
 * grid and at each frame. A step shorter than dt uses the kernel of its own length, and its share
 * of the disturbance.
 *
 * <p>The list of frames is not copied, so it may build them on demand; it must allow that on
 * several threads if they share the series.
 */
public final class Series {
  private final double start;
  private final List<Frame> frames;
  private final Inputs inputs;

  /** The error in standard deviations beyond which a run rejects readings. */
  private final OptionalDouble limit;

  private Series(double start, List<Frame> frames, Inputs inputs, OptionalDouble limit) {
    this.limit = limit;
    this.start = Require.finite("start", start);
    this.frames = frames;
    this.inputs = inputs;
  }

  /** Returns the series of frames in order of time, for a prior that describes the start. */
  public static Series of(double start, List<Frame> frames) {
    return new Series(start, frames, Inputs.NONE, OptionalDouble.empty());
  }

  /** Returns the same readings, with the values of the model's known inputs and signals. */
  public Series withInputs(Inputs inputs) {
    return new Series(start, frames, inputs, limit);
  }

  /**
   * Returns the same readings, of which every run skips those that are further than this many
   * standard deviations from their predictions, as {@link Run#rejecting} describes.
   */
  public Series rejecting(double sds) {
    return new Series(
        start,
        frames,
        inputs,
        OptionalDouble.of(Require.positive("the limit for rejecting readings", sds)));
  }

  /**
   * Returns the readings that a model does not reject, as a series that rejects no more. Different
   * models can be compared only on such a fixed set. Without {@link #rejecting}, returns this.
   *
   * @param watches see the run that finds those readings
   */
  public Series screened(Model model, Method method, Watch... watches) {
    if (limit.isEmpty()) {
      return this;
    }
    ScreenedFrames kept = new ScreenedFrames(frames);
    filter(
        method.start(model),
        Stream.concat(Stream.of(watches), Stream.of(Watch.predictedFrames(kept::note)))
            .toArray(Watch[]::new));
    return new Series(start, kept, inputs, OptionalDouble.empty());
  }

  /** Returns the same series with the readings of some sensors alone. */
  public Series only(Predicate<Sensor> wanted) {
    List<Frame> some =
        new AbstractList<>() {
          @Override
          public Frame get(int index) {
            Frame frame = frames.get(index);
            return new Frame(
                frame.time(),
                frame.readings().stream()
                    .filter(reading -> wanted.test(reading.sensor()))
                    .toList());
          }

          @Override
          public int size() {
            return frames.size();
          }
        };
    return new Series(start, some, inputs, limit);
  }

  /** Returns the same series up to a number of frames. */
  public Series first(int count) {
    return new Series(start, frames.subList(0, count), inputs, limit);
  }

  /** Returns the time that the prior describes. */
  public double start() {
    return start;
  }

  /** Returns the time of the last frame, or the start if there is none. */
  public double end() {
    return frames.isEmpty() ? start : frames.get(frames.size() - 1).time();
  }

  /** Returns the frames. */
  public List<Frame> frames() {
    return Collections.unmodifiableList(frames);
  }

  /** Returns the values of the known inputs. */
  public Inputs inputs() {
    return inputs;
  }

  /** Returns the time of each step up to the last frame. */
  public double[] times(Model model) {
    return stages(model).times();
  }

  /**
   * Takes a new estimator to the last frame. The watches get estimates from the readings up to and
   * including their time, and then any forecasts.
   */
  public void filter(Estimator filter, Watch... watches) {
    run(new Pass.Filtering(filter), filter.model(), watches);
  }

  /**
   * Gives the watches estimates from all readings, earlier and later, and then any forecasts.
   *
   * @throws InputException if the method cannot smooth
   */
  public void smooth(Model model, Method method, Watch... watches) {
    if (limit.isPresent()) {
      // The smoother needs all its readings in advance, so a filter finds and checks them first.
      Map<Boolean, List<Watch>> warns =
          Stream.of(watches)
              .collect(Collectors.partitioningBy(watch -> watch.warningListener().isPresent()));
      screened(model, method, requireNonNull(warns.get(true)).toArray(Watch[]::new))
          .smooth(model, method, requireNonNull(warns.get(false)).toArray(Watch[]::new));
    } else {
      run(new Pass.Smoothing(method.smoother(model, stages(model))), model, watches);
    }
  }

  /** Smooths with the dense method. */
  public void smooth(ProjectedModel model, Watch... watches) {
    smooth(model.model(), Method.dense(model), watches);
  }

  private void run(Pass pass, Model model, Watch... watches) {
    Run run = new Run(pass, clock(model), List.of(watches)).expecting(frames);
    limit.ifPresent(run::rejecting);
    frames.forEach(run::advance);
    run.forecast();
  }

  /**
   * Draws whole histories of the field given all readings, jointly over the sensors and the steps.
   * To draw forecasts too, end the series with a frame that has no readings.
   *
   * @return the values by draw, step of {@link #times} and sensor
   */
  public double[][][] sample(
      ProjectedModel model, List<Sensor> sensors, int count, RandomGenerator random) {
    Method method = Method.dense(model);
    return method
        .smoother(model.model(), screened(model.model(), method).stages(model.model()))
        .sample(new Probe(model.model(), model.basis(), sensors), count, random);
  }

  /** Returns the log density of all readings under a model. It keeps no history. */
  public double logLikelihood(Model model, Method method) {
    Estimator estimator = method.start(model);
    filter(estimator);
    return estimator.logLikelihood();
  }

  /** Returns the same for the dense method. */
  public double logLikelihood(ProjectedModel model) {
    return logLikelihood(model.model(), Method.dense(model));
  }

  /**
   * Filters the readings, and returns all that the checks of the model and of the readings say, the
   * most serious first.
   */
  public List<Warning> check(Model model, Method method) {
    List<Warning> warnings = new ArrayList<>();
    filter(method.start(model), Watch.warnings(warnings::add));
    return Warning.mostSeriousFirst(warnings);
  }

  private Stages stages(Model model) {
    return new Stages(this, clock(model));
  }

  private Clock clock(Model model) {
    return new Clock(model, start, start, inputs);
  }
}
