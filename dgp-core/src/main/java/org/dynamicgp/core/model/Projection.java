package org.dynamicgp.core.model;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.internal.ShortResponses;
import org.dynamicgp.core.operator.internal.ShortSteps;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Projects the parts of one model on one basis, and names the part in each warning and error.
 *
 * <p>Users need it only to write a method that follows dynamics that change in time. Otherwise
 * {@link Model#project} projects all the parts, and returns them as a {@link ProjectedModel}.
 */
public final class Projection {
  static final String ONE_TRANSITION = "this needs one transition that holds for every step";

  /** Changing dynamics could warn at every step, each time with other figures. */
  private static final int MOST_STEP_WARNINGS = 3;

  private final Model model;
  private final Projector projector;
  private final ShortSteps shortSteps;
  private final ShortResponses shortResponses;
  private final Set<Warning> warnings = new LinkedHashSet<>();

  /** What the steps of changing dynamics have warned of, without their times. */
  private final Set<String> stepWarnings = new HashSet<>();

  private String current = "basis";
  private @Nullable TimeStep currentStep;
  private @Nullable ProjectedStep last;
  private @Nullable TimeStep lastStep;
  private @Nullable Dynamics lastDynamics;

  private record ProjectedStep(Dynamics dynamics, double length, Transition transition) {}

  /** Prepares the basis. */
  public Projection(Model model, Basis basis) {
    this.model = model;
    projector = PartException.naming(current, () -> new Projector(basis, this::warn));
    shortSteps = new ShortSteps(model.dynamics(), model.domain(), model.dt(), this::projected);
    shortResponses =
        new ShortResponses(
            model.dynamics(),
            model.domain(),
            model.dt(),
            (length, datum) -> respond(model.dynamics(), length, datum));
  }

  private void warn(String message) {
    if (currentStep == null) {
      warnings.add(Warning.Kind.PROJECTION.with(current + ": " + message));
    } else if (stepWarnings.size() < MOST_STEP_WARNINGS && stepWarnings.add(message)) {
      warnings.add(Warning.Kind.PROJECTION.with(current + ": in " + currentStep + ": " + message));
    }
  }

  /** Projects one part. */
  public <T> T part(String name, Function<Projector, T> projection) {
    current = name;
    return PartException.naming(name, () -> projection.apply(projector));
  }

  /** Returns the transition over one step. */
  public Transition transition() {
    return transition(model.dt());
  }

  /**
   * Returns the transition of fixed dynamics over a step of any length. After many steps shorter
   * than dt, it may be interpolated between others, to the accuracy of the projection.
   */
  public Transition transition(double length) {
    return length > 0 && length < model.dt() && model.dynamics().continuousTime()
        ? shortSteps.over(length)
        : projected(length);
  }

  /** Returns the same without interpolation, so that it does not depend on earlier calls. */
  Transition projected(double length) {
    model.requireFixedDynamics(ONE_TRANSITION);
    return part("dynamics", on -> project(model.dynamics(), length));
  }

  /** Returns the transition over one particular step, of dynamics that may change in time. */
  public Transition transition(TimeStep step) {
    model.requireStepLength(step.length());
    return part("dynamics", on -> projectDuring(step));
  }

  private Transition projectDuring(TimeStep step) {
    currentStep = model.dynamics().changesInTime() ? step : null;
    try {
      Dynamics dynamics = during(step);
      if (last == null || last.length != step.length() || !last.dynamics.equals(dynamics)) {
        last = new ProjectedStep(dynamics, step.length(), project(dynamics, step.length()));
      }
      return last.transition;
    } catch (InputException e) {
      throw currentStep == null ? e : new InputException(e.getMessage() + " (in " + step + ")", e);
    } finally {
      currentStep = null;
    }
  }

  private Transition project(Dynamics dynamics, double length) {
    Operator operator = dynamics.step(model.domain(), length);
    Model.requireCount("the operator", operator.components(), model.components().size());
    return operator.project(projector);
  }

  /**
   * Returns what the datum of one component at one wall adds over a step. Like the transition, it
   * may be interpolated after many steps shorter than dt.
   */
  public DrivenOperator.Response response(TimeStep step, int wall, int component) {
    model.requireStepLength(step.length());
    ShortResponses.Datum datum = new ShortResponses.Datum(wall, component);
    return part(
        "dynamics",
        on ->
            step.length() < model.dt() && !model.dynamics().changesInTime()
                ? shortResponses.over(step.length(), datum)
                : respond(during(step), step.length(), datum));
  }

  private DrivenOperator.Response respond(
      Dynamics dynamics, double length, ShortResponses.Datum datum) {
    if (dynamics.step(model.domain(), length) instanceof DrivenOperator driven) {
      return driven.response(projector, datum.wall(), datum.component());
    }
    throw new InputException(
        "their steps do not say how they respond to a value or a flux at an end");
  }

  /** Returns the same dynamics to all who ask about one step, so that they share its solution. */
  private Dynamics during(TimeStep step) {
    if (lastDynamics == null || !step.equals(lastStep)) {
      lastDynamics = model.dynamics().during(step);
      lastStep = step;
    }
    return lastDynamics;
  }

  /** Returns the coefficients of the prior mean, ordered by component first. */
  public double[] priorMean() {
    return coefficients("prior.mean", model.priorMean());
  }

  /** Returns the coefficients of the inputs' shapes, without their gains, in one column each. */
  public DMatrixRMaj inputShapes() {
    List<double[]> columns =
        model.inputs().stream()
            .map(input -> coefficients("inputs." + input.name(), input.shape()))
            .toList();
    int size = projector.basis().size() * model.components().size();
    return Matrices.build(size, columns.size(), (i, j) -> columns.get(j)[i]);
  }

  private double[] coefficients(String name, List<Field> field) {
    return part(
        name, on -> field.stream().map(on::coefficients).flatMapToDouble(Arrays::stream).toArray());
  }

  /** Returns the covariance of the coefficients, checked to be one. */
  public DMatrixRMaj covariance(String name, StateCovariance covariance) {
    return part(name, on -> on.covariance(covariance));
  }

  /** Returns the messages of {@link #diagnostics}. */
  public List<String> warnings() {
    return Warning.messages(diagnostics());
  }

  /** Returns what the user should know about the parts projected so far. */
  public List<Warning> diagnostics() {
    return List.copyOf(warnings);
  }
}
