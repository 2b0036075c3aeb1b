package org.dynamicgp.core.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.TimeStep;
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

  private Model(Builder builder) {
    domain = builder.domain;
    dt = builder.dt;
    dynamics = builder.dynamics;
    int count = Require.atLeast("the number of components", dynamics.components().size(), 1);
    priorMean = perComponent("prior.mean", builder.priorMean, count);
    priorCovariance = resolve("prior.covariance", builder.priorCovariance, count);
    disturbance = resolve("disturbance", builder.disturbance, count);
    noise = given("noise", builder.noise);
    baseline = builder.baseline;
    inputs =
        builder.inputs.stream()
            .map(
                input ->
                    new Input(
                        input.name(),
                        perComponent(
                            "the shape of the input " + input.name(), input.shape(), count),
                        input.gain()))
            .toList();
    residual = builder.residual;
  }

  /** Starts a model on a domain. The prior covariance and the noise must be given. */
  public static Builder on(Domain domain) {
    return new Builder(domain);
  }

  /** Turns the model into matrices on a basis. */
  public ProjectedModel project(Basis basis) {
    if (!basis.domain().equals(domain)) {
      throw new InputException(
          "the basis is on " + basis.domain() + ", but the model on " + domain);
    }
    return new ProjectedModel(this, basis, null);
  }

  /** Returns where the field lives. */
  public Domain domain() {
    return domain;
  }

  /** Returns the length of a step. */
  public double dt() {
    return dt;
  }

  /** Returns how the field evolves. */
  public Dynamics dynamics() {
    return dynamics;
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
      throw new PartException(
          "dynamics",
          new InputException(
              "the kernel has no continuous time: it is defined for a whole step alone"));
    }
  }

  private static <T> T given(String name, @Nullable T value) {
    if (value == null) {
      throw new InputException("the model needs its " + name);
    }
    return value;
  }

  private static <T> List<T> perComponent(String name, List<T> entries, int count) {
    if (entries.size() == 1) {
      return Collections.nCopies(count, entries.get(0));
    }
    requireCount(name, entries.size(), count);
    return entries;
  }

  private static StateCovariance resolve(String name, @Nullable StateCovariance given, int count) {
    StateCovariance covariance = given(name, given);
    if (covariance.parts().size() == 1 && count > 1) {
      return StateCovariance.independent(perComponent(name, covariance.parts(), count));
    }
    requireCount(name, covariance.components(), count);
    return covariance;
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
    private Dynamics dynamics = (domain, dt) -> Operator.identity();
    private List<Field> priorMean = List.of(Field.constant(0));
    private @Nullable StateCovariance priorCovariance;
    private StateCovariance disturbance = StateCovariance.independent(List.of(Covariance.zero()));
    private @Nullable Noise noise;
    private Field baseline = Field.constant(0);
    private final List<Input> inputs = new ArrayList<>();
    private Residual residual = Residual.IGNORE;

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

    /** Adds a known input. Values are given in the order in which the inputs were added. */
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
