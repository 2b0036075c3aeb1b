package org.dynamicgp.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.time.TimeStep;
import org.dynamicgp.core.time.UnknownSignal;
import org.jspecify.annotations.Nullable;

/**
 * A Dynamic Gaussian Process: f₀ ~ GP(mean, prior), fₜ₊₁ = K fₜ + Σⱼ bⱼ uⱼₜ + vₜ with known inputs
 * u and vₜ ~ GP(0, disturbance), read with noise. It is immutable and knows no basis.
 */
public final class Model {
  private final Domain domain;
  private final double dt;
  private final Dynamics dynamics;
  private final List<Field> priorMean;
  private final StateCovariance priorCovariance;
  private final StateCovariance disturbance;
  private final Noise noise;
  private final Field baseline;
  private final List<Input> inputs;
  private final Residual residual;

  private final Timing timing;
  private final Enclosure enclosure;
  private final Map<String, UnknownSignal> signals;
  private final List<Input> unknownInputs;
  private final List<Offsets> offsets;
  private final List<String> covariates;
  private final @Nullable Effects effects;
  private final Transform transform;

  /** The dynamics as they were given, and whether their coefficients take positions in lengths. */
  private final Dynamics stated;

  private final boolean takesLengths;
  private final Dynamics equation;

  private Model(Builder builder) {
    domain = builder.domain;
    dt = builder.dt;
    PartsInLengths lengths = PartsInLengths.of(domain, builder.geometry);
    stated = builder.dynamics;
    takesLengths = builder.takesLengths;
    equation = lengths.dynamics(stated, takesLengths);
    int count = Require.atLeast("the number of components", equation.components().size(), 1);
    enclosure = Enclosure.of(domain, equation, builder.geometry, builder.ends);
    dynamics = enclosure.enclose(equation);
    priorMean = Components.each("prior.mean", builder.priorMean, count);
    priorCovariance =
        lengths.covariance(
            Components.each(
                "prior.covariance", given("prior.covariance", builder.priorCovariance), count));
    disturbance = lengths.covariance(Components.each("disturbance", builder.disturbance, count));
    noise = lengths.noise(given("noise", builder.noise));
    baseline = builder.baseline;
    signals = Collections.unmodifiableMap(new LinkedHashMap<>(builder.signals));
    List<Input> all = builder.inputs.stream().map(input -> Components.each(input, count)).toList();
    inputs = all.stream().filter(input -> !builder.signals.containsKey(input.name())).toList();
    unknownInputs =
        all.stream().filter(input -> builder.signals.containsKey(input.name())).toList();
    enclosure.requireLinear(domain, dt, signals);
    offsets = builder.offsets.stream().map(lengths::offsets).toList();
    covariates = builder.covariates;
    effects = builder.effects;
    transform = builder.transform;
    transform.requireComponents(equation.components());
    residual = builder.residual;
    timing = builder.timing;
    if (timing == Timing.CONTINUOUS && !dynamics.continuousTime()) {
      throw wholeStepsOnly("timing");
    }
    if (timing == Timing.CONTINUOUS) {
      requireLinearDynamics(
          "timing: continuous carries the disturbance through a step by one linear map; use"
              + " per-step, with a shorter dt if need be");
    }
    CovariateChecks.check(this);
  }

  /** Starts a model on a domain. The prior covariance and the noise must be given. */
  public static Builder on(Domain domain) {
    return new Builder(domain);
  }

  /** Returns a builder that holds all parts of this model, to make one that differs in some. */
  public Builder toBuilder() {
    Builder builder =
        on(domain)
            .dt(dt)
            .dynamics(stated)
            .priorMean(priorMean.toArray(Field[]::new))
            .priorCovariance(priorCovariance)
            .disturbance(disturbance)
            .noise(noise)
            .baseline(baseline)
            .residual(residual)
            .timing(timing)
            .covariates(covariates)
            .transform(transform)
            .geometry(geometry());
    builder.effects = effects;
    builder.takesLengths = takesLengths;
    Stream.concat(inputs.stream(), unknownInputs.stream()).forEach(builder::input);
    signals.forEach(builder::signal);
    offsets.forEach(builder::offsets);
    for (int k = 0; k < ends().size() / 2; k++) {
      builder.ends(enclosure.axes().get(k), ends().get(2 * k), ends().get(2 * k + 1));
    }
    return builder;
  }

  /**
   * Turns the model into matrices on a basis. Sines get a straight line for each end that holds a
   * value.
   */
  public ProjectedModel project(Basis basis) {
    if (!basis.domain().equals(domain)) {
      throw new InputException(
          "the basis is on " + basis.domain() + ", but the model on " + domain);
    }
    return new ProjectedModel(this, BasisAtEnds.suit(basis, ends()), null);
  }

  /** Returns where the field lives. */
  public Domain domain() {
    return domain;
  }

  /** Returns the length of a step. */
  public double dt() {
    return dt;
  }

  /** Returns how the field evolves between the model's ends, apart from what drives those. */
  public Dynamics dynamics() {
    return dynamics;
  }

  /** Returns what decides the transition, such that equal ones may share their projection. */
  List<Object> transitionKey() {
    return List.of(stated, takesLengths, enclosure.walls(), dt);
  }

  /** Returns the dynamics without the model's ends. */
  Dynamics equation() {
    return equation;
  }

  /**
   * Returns the lower and the upper end of each axis in turn, or none if the dynamics keep their
   * own boundary.
   */
  public List<End> ends() {
    return enclosure.ends();
  }

  /** Returns whether the two ends of an axis are joined. */
  public boolean isPeriodic(int axis) {
    return ends().isEmpty()
        ? dynamics.boundaryCondition().equals(Optional.of(Boundary.PERIODIC))
        : ends().get(2 * axis).wall().kind() == Wall.Kind.PERIODIC;
  }

  /** Returns what the axes stand for. */
  public Geometry geometry() {
    return enclosure.geometry();
  }

  /** Returns how the disturbance and the inputs are spread over time. */
  public Timing timing() {
    return timing;
  }

  /** Returns the unknown signals by name, in the order in which they were added. */
  public Map<String, UnknownSignal> signals() {
    return signals;
  }

  /** Returns the inputs whose strength is the unknown signal of the same name. */
  public List<Input> unknownInputs() {
    return unknownInputs;
  }

  /** Returns the offsets of single sensors, which add up. */
  public List<Offsets> offsets() {
    return offsets;
  }

  /**
   * Refuses a model that is more than the paper's field: one with driven ends, unknown signals,
   * effects, offsets, a transform, a radial geometry or continuous timing.
   *
   * @param user what cannot handle those, as in "the exact DGP"
   */
  public void requireFieldAlone(String user) {
    FieldAlone.require(this, user);
  }

  /** Returns the names of the state's components. */
  public List<String> components() {
    return dynamics.components();
  }

  /** Returns the mean of each component at step 0. */
  public List<Field> priorMean() {
    return priorMean;
  }

  /** Returns the covariance at step 0. */
  public StateCovariance priorCovariance() {
    return priorCovariance;
  }

  /** Returns the covariance of what each step adds. */
  public StateCovariance disturbance() {
    return disturbance;
  }

  /** Returns the sensors' errors. */
  public Noise noise() {
    return noise;
  }

  /** Returns the fixed field that is added to the first component, and does not evolve. */
  public Field baseline() {
    return baseline;
  }

  /** Returns the rest of the baseline, if it depends on the time, covariates or signals. */
  public Optional<Effects> effects() {
    return Optional.ofNullable(effects);
  }

  /**
   * Returns the names of the numbers, such as altitude, that sensors have besides their position.
   */
  public List<String> covariates() {
    return covariates;
  }

  /** Returns the function of the readings that the model describes. */
  public Transform transform() {
    return transform;
  }

  /** Returns the known inputs, each with a shape for every component. */
  public List<Input> inputs() {
    return inputs;
  }

  /**
   * Returns how much of each input's shape a step adds: share · gain · value.
   *
   * @param share the length of the step, in units of dt
   * @param values one for each input; none means that all are zero
   */
  public double[] inputAmounts(double share, double... values) {
    if (values.length != 0 && values.length != inputs.size()) {
      throw new InputException(
          "the model's inputs are "
              + inputs.stream().map(Input::name).toList()
              + ", but the values given are "
              + Text.point(values));
    }
    double[] amounts = new double[inputs.size()];
    for (int j = 0; j < values.length; j++) {
      Input input = inputs.get(j);
      amounts[j] = share * input.gain() * Require.finite("the input " + input.name(), values[j]);
    }
    return amounts;
  }

  /** Returns what a filter does about the part of the field outside its basis. */
  public Residual residual() {
    return residual;
  }

  /**
   * Returns whether the dynamics are linear and fixed, so that one matrix takes every whole step.
   */
  public boolean hasOneTransition() {
    return !dynamics.changesInTime() && dynamics.nonlinearEquation().isEmpty();
  }

  /**
   * Refuses nonlinear dynamics.
   *
   * @param reason says what needs linear ones, and why
   */
  public void requireLinearDynamics(String reason) {
    if (dynamics.nonlinearEquation().isPresent()) {
      throw new PartException("dynamics", new InputException("they are nonlinear, but " + reason));
    }
  }

  /**
   * Refuses dynamics that change in time.
   *
   * @param reason says what needs fixed ones, and why
   */
  public void requireFixedDynamics(String reason) {
    if (dynamics.changesInTime()) {
      throw new PartException("dynamics", new InputException("they change in time, but " + reason));
    }
  }

  /** Refuses a step that was laid out for another dt. */
  public void requireOwnStep(TimeStep step) {
    if (step.length() != step.share() * dt) {
      throw new InputException(
          step + " was laid out for another dt than the model's, " + Text.number(dt));
    }
  }

  /** Refuses a step of another length than dt, unless the dynamics have continuous time. */
  public void requireStepLength(double length) {
    if (length != dt && !dynamics.continuousTime()) {
      throw wholeStepsOnly("dynamics");
    }
  }

  private static PartException wholeStepsOnly(String part) {
    return new PartException(
        part,
        new InputException(
            "the kernel has no continuous time: it is defined for a whole step alone"));
  }

  private static <T> T given(String name, @Nullable T value) {
    if (value == null) {
      throw new InputException("the model needs its " + name);
    }
    return value;
  }

  static void requireCount(String name, int actual, int count) {
    if (actual != count) {
      throw new InputException(name + " has " + actual + " components, but the state has " + count);
    }
  }

  /**
   * Collects a model's parts. Where a method takes several, give one per component or one for all.
   */
  public static final class Builder {
    private final Domain domain;
    private double dt = 1;
    private Dynamics dynamics = new Unchanging();
    private boolean takesLengths;
    private List<Field> priorMean = List.of(Field.constant(0));
    private @Nullable StateCovariance priorCovariance;
    private StateCovariance disturbance = StateCovariance.independent(List.of(Covariance.zero()));
    private @Nullable Noise noise;
    private Field baseline = Field.constant(0);
    private final List<Input> inputs = new ArrayList<>();
    private Residual residual = Residual.IGNORE;
    private Timing timing = Timing.PER_STEP;
    private Geometry geometry = Geometry.FLAT;
    private final Map<String, List<End>> ends = new LinkedHashMap<>();
    private final Map<String, UnknownSignal> signals = new LinkedHashMap<>();
    private final List<Offsets> offsets = new ArrayList<>();
    private List<String> covariates = List.of();
    private @Nullable Effects effects;
    private Transform transform = Transform.NONE;

    private Builder(Domain domain) {
      this.domain = domain;
    }

    /** Sets the length of a step; 1 by default. */
    public Builder dt(double dt) {
      this.dt = Require.positive("dt", dt);
      return this;
    }

    /** Sets how the field evolves; by default it stays as it is. */
    public Builder dynamics(Dynamics dynamics) {
      this.dynamics = dynamics;
      takesLengths = false;
      return this;
    }

    /**
     * Sets dynamics that were built for positions in lengths, which are the coordinates times the
     * {@linkplain Geometry#scales scales}. They are not asked to {@linkplain
     * Dynamics#withCoefficientsAt convert} those. Only a geographic model tells the two apart.
     */
    public Builder dynamicsInLengths(Dynamics dynamics) {
      this.dynamics = dynamics;
      takesLengths = true;
      return this;
    }

    /** Sets the mean at step 0; zero by default. */
    public Builder priorMean(Field... means) {
      priorMean = List.of(means);
      return this;
    }

    /** Sets the covariance at step 0 of independent components. */
    public Builder priorCovariance(Covariance... covariances) {
      return priorCovariance(StateCovariance.independent(List.of(covariances)));
    }

    /** Sets the covariance at step 0. */
    public Builder priorCovariance(StateCovariance covariance) {
      priorCovariance = covariance;
      return this;
    }

    /** Sets what each step adds to independent components; nothing by default. */
    public Builder disturbance(Covariance... covariances) {
      return disturbance(StateCovariance.independent(List.of(covariances)));
    }

    /** Sets the covariance of what each step adds. */
    public Builder disturbance(StateCovariance covariance) {
      disturbance = covariance;
      return this;
    }

    /** Sets the sensors' errors. */
    public Builder noise(Noise noise) {
      this.noise = noise;
      return this;
    }

    /** Sets a fixed field that is added to the first component; zero by default. */
    public Builder baseline(Field baseline) {
      this.baseline = baseline;
      return this;
    }

    /** Sets a part of the baseline that depends on the time, on covariates or on signals. */
    public Builder effects(Effects effects) {
      this.effects = effects;
      return this;
    }

    /** Names the covariates that the effects and the offsets may ask a sensor for. */
    public Builder covariates(List<String> names) {
      covariates = List.copyOf(names);
      return this;
    }

    /** Sets the function of the readings that the model describes; by default, they themselves. */
    public Builder transform(Transform transform) {
      this.transform = transform;
      return this;
    }

    /**
     * Gives each end of an axis its own condition. The other axes keep the boundary of the
     * dynamics.
     */
    public Builder ends(String axis, End lower, End upper) {
      ends.put(axis, List.of(lower, upper));
      return this;
    }

    /**
     * Sets what the axes stand for; by default they are flat. If they are geographic, the dynamics
     * and all covariances are given in km, and the model returns them as functions of degrees. Such
     * a part may be handed to another builder, and is not scaled again.
     */
    public Builder geometry(Geometry geometry) {
      this.geometry = geometry;
      return this;
    }

    /**
     * Sets how the disturbance and the inputs are spread over time; by default they come per step.
     */
    public Builder timing(Timing timing) {
      this.timing = timing;
      return this;
    }

    /**
     * Adds an unknown signal. The ends and the effects may use it, and it is the strength of an
     * input of its name.
     */
    public Builder signal(String name, UnknownSignal signal) {
      if (signals.putIfAbsent(name, signal) != null) {
        throw new InputException("there are two signals named " + name);
      }
      return this;
    }

    /** Adds offsets of single sensors. */
    public Builder offsets(Offsets more) {
      offsets.add(more);
      return this;
    }

    /** Removes all inputs. */
    public Builder withoutInputs() {
      inputs.clear();
      return this;
    }

    /** Adds an input. The values of known ones are given in the order in which they were added. */
    public Builder input(Input input) {
      if (inputs.stream().anyMatch(other -> other.name().equals(input.name()))) {
        throw new InputException("there are two inputs named " + input.name());
      }
      inputs.add(input);
      return this;
    }

    /** Sets what a filter does about the field outside its basis; by default it ignores that. */
    public Builder residual(Residual residual) {
      this.residual = residual;
      return this;
    }

    /** Checks that the parts fit together and returns the model. */
    public Model build() {
      return new Model(this);
    }
  }
}
