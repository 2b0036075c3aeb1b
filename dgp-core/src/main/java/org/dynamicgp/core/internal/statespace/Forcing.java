package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.kalman.ProcessNoise;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** What a step adds to the coefficients besides moving them: the inputs and the disturbance. */
final class Forcing {
  /**
   * What one step adds with continuous timing.
   *
   * @param shapes what each input adds for a gain and a value of 1, the known ones first
   */
  private record Added(ProcessNoise noise, DMatrixRMaj shapes) {}

  /** What decides the matrices of a step. */
  record Kind(Dynamics dynamics, double share) {}

  private final ProjectedModel projected;
  private final Model model;
  private final ProcessNoise disturbance;
  private final DMatrixRMaj shapes;
  private final StepCache<Added> added = new StepCache<>();
  private final StepCache<Kind> kinds = new StepCache<>();

  Forcing(ProjectedModel projected) {
    this.projected = projected;
    model = projected.model();
    disturbance = new ProcessNoise(projected.disturbance());
    shapes = model.unknownInputs().isEmpty() ? projected.inputShapes() : allShapes(projected);
  }

  private static DMatrixRMaj allShapes(ProjectedModel projected) {
    Model model = projected.model();
    Projection projection = new Projection(model, projected.basis());
    List<double[]> columns = new ArrayList<>();
    for (Input input : model.unknownInputs()) {
      columns.add(
          projection.part(
              "inputs." + input.name(),
              on ->
                  input.shape().stream()
                      .map(on::coefficients)
                      .flatMapToDouble(Arrays::stream)
                      .toArray()));
    }
    DMatrixRMaj known = projected.inputShapes();
    return Matrices.build(
        projected.size(),
        known.numCols + columns.size(),
        (i, j) -> j < known.numCols ? known.get(i, j) : columns.get(j - known.numCols)[i]);
  }

  /** Returns b, or null if the model has no known inputs. */
  double @Nullable [] shift(TimeStep step) {
    boolean perStep = model.timing() == Timing.PER_STEP;
    double[] amounts = model.inputAmounts(perStep ? step.share() : 1, step.inputs());
    return amounts.length == 0
        ? null
        : Dense.multiply(
            perStep ? shapes : over(step).shapes, Arrays.copyOf(amounts, shapes.numCols));
  }

  /** Returns the disturbance of a step. */
  ProcessNoise noise(TimeStep step) {
    return model.timing() == Timing.PER_STEP ? disturbance.times(step.share()) : over(step).noise;
  }

  /** Returns what each input adds over a step for a gain and a value of 1, in one column each. */
  DMatrixRMaj shapes(TimeStep step) {
    return model.timing() == Timing.PER_STEP
        ? Algebra.scaled(step.share(), shapes)
        : over(step).shapes;
  }

  /** Returns the kind of a step. Dynamics that change are built once for all who ask about it. */
  Kind kind(TimeStep step) {
    return model.dynamics().changesInTime()
        ? kinds.get(List.of(step), () -> new Kind(model.dynamics().during(step), step.share()))
        : new Kind(model.dynamics(), step.share());
  }

  private Added over(TimeStep step) {
    Kind kind = kind(step);
    return added.get(List.of(kind), () -> add(kind.dynamics, step));
  }

  private Added add(Dynamics dynamics, TimeStep step) {
    if (shapes.numCols == 0 && Algebra.largest(disturbance.covariance) == 0) {
      return new Added(disturbance, shapes);
    }
    ContinuousForcing integrals =
        model.dynamics().changesInTime()
            ? integrate(dynamics, step.length())
            : projected.derived(ContinuousForcing.class, unused -> integrate(dynamics, model.dt()));
    ContinuousForcing.Amounts amounts = integrals.over(step.length());
    return new Added(new ProcessNoise(amounts.covariance()), amounts.shapes());
  }

  private ContinuousForcing integrate(Dynamics dynamics, double longest) {
    Projection projection = new Projection(model, projected.basis());
    return new ContinuousForcing(
        new ContinuousForcing.Amounts(disturbance.covariance, shapes),
        longest,
        model.dynamics().changesInTime()
            ? ContinuousForcing.Accuracy.COARSE
            : ContinuousForcing.Accuracy.FINE,
        length ->
            projection.part("dynamics", on -> dynamics.step(model.domain(), length).project(on)));
  }
}
