package org.dynamicgp.core.model;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/** Projects the parts of one model on one basis, and names the part in each warning and error. */
public final class Projection {
  private final Model model;
  private final Projector projector;
  private final Set<String> warnings = new LinkedHashSet<>();
  private String current = "basis";

  /** Prepares the basis. */
  public Projection(Model model, Basis basis) {
    this.model = model;
    projector =
        named(
            current, () -> new Projector(basis, message -> warnings.add(current + ": " + message)));
  }

  /** Projects one part. */
  public <T> T part(String name, Function<Projector, T> projection) {
    current = name;
    return named(name, () -> projection.apply(projector));
  }

  private static <T> T named(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new PartException(name, e);
    }
  }

  /** Returns the transition over one step. */
  public Transition transition() {
    return transition(model.dt());
  }

  /** Returns the transition over a step of any length. */
  public Transition transition(double length) {
    return part(
        "dynamics",
        on -> {
          Operator step = model.dynamics().step(model.domain(), length);
          Model.requireCount("the operator", step.components(), model.components().size());
          return step.project(on);
        });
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

  /** Returns what the user should know about the parts projected so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
