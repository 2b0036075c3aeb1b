package org.dynamicgp.analysis.optimise;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.core.space.Box;
import org.jspecify.annotations.Nullable;

/**
 * Follows the maximum or minimum of a changing field, by measuring where the confidence bound of
 * its prediction is best.
 *
 * <pre>{@code
 * BayesianOptimisation search = BayesianOptimisation.of(model, method, Goal.MAXIMUM);
 * Sensor sensor = search.ask();
 * search.tell(sensor.reads(measure(sensor)));
 * }</pre>
 *
 * Everything that it returns is for the step at {@link #time}, and each {@link #tell} ends a step.
 * The methods that configure it change this object and return it. Not safe for use by several
 * threads.
 */
public final class BayesianOptimisation {
  /** The number of sds between the mean and its confidence bound, unless another is set. */
  public static final double DEFAULT_EXPLORATION = 1.5;

  private static final int MOST_SITES = 500;

  private final Estimator estimator;
  private final Model model;
  private final Goal goal;
  private StepSequence steps;
  private double exploration = DEFAULT_EXPLORATION;
  private int component;
  private List<AxisBasis> resolved = List.of();
  private List<Sensor> installed = List.of();
  private @Nullable SearchSpace candidates;
  private @Nullable SearchSpace domain;

  private BayesianOptimisation(Estimator estimator, Goal goal) {
    this.estimator = estimator;
    this.model = estimator.model();
    this.goal = goal;
    steps = new StepSequence(estimator, Series.of(0, List.of()));
  }

  /** Starts from the model's prior, at the time 0. */
  public static BayesianOptimisation of(Model model, Method method, Goal goal) {
    return new BayesianOptimisation(method.start(model), goal);
  }

  /**
   * Starts one dt after the last of some readings, or at their start if there are none. The series
   * also gives the known inputs and signals of all later steps.
   *
   * @param watches see the run through these readings
   * @throws InputException if the search has begun already
   */
  public BayesianOptimisation after(Series readings, Watch... watches) {
    if (steps.hasBegun()) {
      throw new InputException("give the earlier readings once, before anything is asked or told");
    }
    readings.filter(estimator, watches);
    steps = new StepSequence(estimator, readings);
    return this;
  }

  /** Sets how many sds the bound lies from the mean, √β in the literature. More explores more. */
  public BayesianOptimisation exploration(double sds) {
    exploration = Range.closed(0, 100).check("the exploration", sds);
    return this;
  }

  /** Looks for the optimum of this component, and reads it; 0 by default. */
  public BayesianOptimisation reading(int component) {
    if (component < 0 || component >= model.components().size()) {
      throw new InputException(
          "there is no component " + component + "; from 0 they are " + model.components());
    }
    this.component = component;
    domain = null;
    return this;
  }

  /** Measures at these sensors alone. They all read one component, which is then the one sought. */
  public BayesianOptimisation among(List<Sensor> sensors) {
    candidates = new CandidateList(sensors, model);
    return reading(sensors.get(0).component());
  }

  /** Counts on these sensors to read at each step too, so that new ones add to what they tell. */
  public BayesianOptimisation beside(List<Sensor> sensors) {
    installed = List.copyOf(sensors);
    return this;
  }

  /** Searches the domain on a grid that misses no peak which this basis can represent. */
  public BayesianOptimisation resolving(Basis basis) {
    resolved = basis.factors();
    domain = null;
    return this;
  }

  /** Returns where to measure at this step. */
  public Sensor ask() {
    return ask(1).get(0);
  }

  /**
   * Returns this many different places to measure at this step, the most promising first.
   *
   * @throws InputException if there are too few candidates
   */
  public List<Sensor> ask(int count) {
    Range.closed(1, MOST_SITES).check("the number of sensors", count);
    SearchSpace space = candidates == null ? domain() : candidates;
    return new BatchSelection(steps.arrive(), goal, exploration, space, installed).choose(count);
  }

  /** Takes all readings of this step, and moves on to the next. */
  public void tell(Reading... readings) {
    tell(List.of(readings));
  }

  /** Does the same. The readings may be from any sensors, and there may be none. */
  public void tell(List<Reading> readings) {
    steps.arrive().update(readings);
    steps.end();
  }

  /** Returns what it looks for. */
  public Goal goal() {
    return goal;
  }

  /** Returns the time of the step that is to be measured next. */
  public double time() {
    return steps.time();
  }

  /** Returns the field as predicted for that step. */
  public Posterior prediction() {
    return steps.arrive().estimate();
  }

  /**
   * Returns each sensor's confidence bound in the readings' unit: the upper one for a maximum, and
   * the lower one for a minimum.
   */
  public double[] bounds(List<Sensor> sensors) {
    return Arrays.stream(SignedMarginals.of(prediction(), sensors, goal).bounds(exploration))
        .map(bound -> model.transform().invert(goal.sign() * bound))
        .toArray();
  }

  /** Returns where in the domain the optimum probably is at this step, and its value. */
  public Optimum optimum() {
    return optimum(domain());
  }

  /** Returns which of some sensors probably has the best value at this step, and that value. */
  public Optimum optimumAmong(List<Sensor> sensors) {
    return optimum(new CandidateList(sensors, model));
  }

  private Optimum optimum(SearchSpace space) {
    return new OptimumSampler(prediction(), goal, space).optimum(model.transform());
  }

  /** Returns what the user should know about the model and the estimates so far. */
  public List<Warning> diagnostics() {
    return estimator.diagnostics();
  }

  private SearchSpace domain() {
    if (domain == null) {
      domain =
          model.domain() instanceof Box box
              ? new SearchGrid(model, box, resolved, component)
              : new CandidateList(
                  model.domain().centres(1).stream().map(x -> Sensor.of(component, x)).toList(),
                  model);
    }
    return domain;
  }
}
