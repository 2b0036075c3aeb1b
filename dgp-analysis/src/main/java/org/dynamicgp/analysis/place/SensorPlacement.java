package org.dynamicgp.analysis.place;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Chooses where sensors go, so that the filter's expected squared L2 error is least.
 *
 * <pre>{@code
 * Layout layout = SensorPlacement.of(model, basis).beside(installed).choose(4);
 * }</pre>
 *
 * The error is that of the steady state. If there is none, or if it is zero because nothing
 * disturbs the field, it is the mean over the first {@value #DEFAULT_HORIZON} steps. The search is
 * local from many starts, so it proves no optimum; the same call always gives the same positions.
 * Methods other than {@link #choose} change this object and return it.
 */
public final class SensorPlacement {
  /** The number of steps over which the error is averaged where there is no steady state. */
  public static final int DEFAULT_HORIZON = 50;

  /** The most sensors that one call places. */
  public static final int MOST_SENSORS = 500;

  private static final int MOST_CANDIDATES = 100_000;

  private final Model model;
  private final Basis basis;
  private List<Sensor> installed = List.of();
  private List<Integer> targets;
  private @Nullable List<Sensor> candidates;
  private @Nullable Series readings;
  private OptionalInt horizon = OptionalInt.empty();
  private int component;
  private boolean keepBasis;
  private double effort = 1;
  private DoubleConsumer progress = done -> {};

  private SensorPlacement(Model model, Basis basis) {
    this.model = model;
    this.basis = basis;
    targets = IntStream.range(0, model.components().size()).boxed().toList();
  }

  /** Starts a placement. If the basis is too small to show the true error, a finer one is used. */
  public static SensorPlacement of(Model model, Basis basis) {
    model.requireFieldAlone("the placement of sensors");
    model.requireFixedDynamics(
        "sensors are placed for one transition that holds at every step; set the changing"
            + " coefficients to typical numbers");
    return new SensorPlacement(model, basis);
  }

  /** Takes the new sensors from these, each at most once, not from anywhere. */
  public SensorPlacement among(List<Sensor> candidates) {
    if (candidates.size() > MOST_CANDIDATES) {
      throw new InputException(
          "there are "
              + candidates.size()
              + " candidates, and at most "
              + MOST_CANDIDATES
              + " are allowed; thin them out");
    }
    this.candidates = List.copyOf(candidates);
    return this;
  }

  /** Counts on sensors that are installed already and stay where they are. */
  public SensorPlacement beside(List<Sensor> installed) {
    this.installed = List.copyOf(installed);
    return this;
  }

  /** Sets the component that new sensors read, unless they are candidates; 0 by default. */
  public SensorPlacement reading(int component) {
    this.component = requireComponent(component);
    return this;
  }

  /** Counts the error of one component only; by default those of all are added. */
  public SensorPlacement target(int component) {
    targets = List.of(requireComponent(component));
    return this;
  }

  /** Minimises the mean error over this many steps, even if there is a steady state. */
  public SensorPlacement over(int steps) {
    horizon = OptionalInt.of(Require.atLeast("the horizon", steps, 1));
    return this;
  }

  /** Starts one step after the last of these readings; the horizon is then 1 by default. */
  public SensorPlacement after(Series readings) {
    this.readings = readings;
    return this;
  }

  /** Judges sensors by the covariance on the given basis, however small it is. */
  public SensorPlacement keepingBasis() {
    keepBasis = true;
    return this;
  }

  /** Multiplies the work that the search may do, by up to 1000. */
  public SensorPlacement effort(double factor) {
    effort = Range.closed(0.01, 1000).check("the effort", factor);
    return this;
  }

  /** Reports the share of the allowed work that is done. The search may end before it is 1. */
  public SensorPlacement onProgress(DoubleConsumer listener) {
    progress = listener;
    return this;
  }

  /**
   * Returns the best positions found for this many new sensors.
   *
   * @throws InputException if there are too few candidates, or the error overflows everywhere
   */
  public Layout choose(int count) {
    Range.closed(1, MOST_SENSORS).check("the number of sensors", count);
    if (readings == null || horizon.orElse(1) > 1) {
      model.requireLinearDynamics(
          "the error of later steps can be known in advance only if it does not depend on the"
              + " field; use place --after for the next step alone, or study to compare layouts");
    }
    CandidateSites sites = sites();
    if (sites.binding && sites.all.size() < count) {
      throw new InputException(
          "cannot place "
              + count
              + " sensors on "
              + sites.all.size()
              + " distinct candidates that are not installed already");
    }
    DesignCriterion criterion = criterion(sites, count);
    int runs = EvaluationBudget.runs(criterion, count, effort);
    PlacementSearch search =
        new PlacementSearch(criterion, sites, new EvaluationBudget(runs, progress), effort);
    List<Sensor> greedy =
        search.greedy(
            count, criterion.horizon().isPresent() ? criterion : overHorizon(criterion.system));
    SensorDesign design = search.refine(List.of(sites.even(count), greedy));
    if (!Double.isFinite(design.error())) {
      throw new InputException(
          "the error is not finite wherever the sensors go, as the field grows faster than they can"
              + " follow; place more sensors, or choose a short horizon");
    }
    progress.accept(1);
    return new Layout(criterion, sites, design, greedy, runs);
  }

  private CandidateSites sites() {
    if (candidates != null) {
      return CandidateSites.among(candidates, installed, model);
    }
    if (model.domain() instanceof PointSet set) {
      return CandidateSites.among(
          set.points().stream().map(x -> Sensor.of(component, x)).toList(), installed, model);
    }
    return CandidateSites.anywhere((Box) model.domain(), component);
  }

  private DesignCriterion criterion(CandidateSites sites, int count) {
    PlacementSystem system = system(basis);
    RandomGenerator random = new SplittableRandom(0);
    // Sensors in no special positions see all that this many can.
    List<List<Sensor>> trials =
        List.of(sites.even(count), sites.random(random, count), sites.random(random, count));
    EvaluationBudget free = new EvaluationBudget(trials.size(), done -> {});
    if (horizon.isEmpty()
        && readings == null
        && system.error(system.predict(system.disturbance)) > 0) {
      DesignCriterion steady = new SteadyCriterion(system, installed);
      SensorDesign trial = SensorDesign.best(trials, steady, free);
      if (Double.isFinite(trial.error())) {
        return resolve(steady, trial, finer -> new SteadyCriterion(finer, installed));
      }
    }
    DesignCriterion mean = overHorizon(system);
    return resolve(mean, SensorDesign.best(trials, mean, free), this::overHorizon);
  }

  private DesignCriterion resolve(
      DesignCriterion given, SensorDesign trial, Function<PlacementSystem, DesignCriterion> on) {
    return keepBasis
        ? given
        : PlacementResolution.refine(given, trial, finer -> on.apply(system(finer)));
  }

  private PlacementSystem system(Basis on) {
    return new PlacementSystem(model.project(on), targets);
  }

  private DesignCriterion overHorizon(PlacementSystem system) {
    int steps = horizon.orElse(readings == null ? DEFAULT_HORIZON : 1);
    HorizonCriterion.requireMemory(horizon.orElse(1), system.size());
    if (readings == null) {
      return new HorizonCriterion(system, installed, system.projected.priorCovariance(), steps);
    }
    Filter filter = new Filter(system.projected);
    readings.filter(filter);
    DMatrixRMaj start = filter.predict().estimate().coefficientCovariance();
    return new HorizonCriterion(system, installed, start, steps);
  }

  private int requireComponent(int index) {
    if (index < 0 || index >= model.components().size()) {
      throw new InputException(
          "there is no component " + index + "; from 0 they are " + model.components());
    }
    return index;
  }
}
