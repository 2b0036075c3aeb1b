package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.nonlinear.FlowStep;
import org.dynamicgp.core.internal.nonlinear.NonlinearSteps;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Nonlinear dynamics, as the extended Kalman filter takes them: the mean follows the equation, and
 * the covariance follows the derivative of that flow. The data at the ends are arguments of the
 * flow like the coefficients, so unknown signals there are estimated in the same way.
 */
final class NonlinearEvolution implements Evolution {
  private final NonlinearSteps steps;
  private final Forcing forcing;
  private final SignalStates signals;
  private final List<EndData> ends;
  private final int size;

  /** The field's block and the signals' ask about the same step. */
  private final StepCache<Linearised> linearised = new StepCache<>();

  /** The first warning of a front alone, because each later step would have other figures. */
  private Optional<Warning> front = Optional.empty();

  private record Linearised(LinearStep step, List<DrivenOperator.Response> responses) {}

  NonlinearEvolution(ProjectedModel projected, Forcing forcing) {
    this.forcing = forcing;
    Model model = projected.model();
    steps =
        projected.derived(
            NonlinearSteps.class, unused -> new NonlinearSteps(model, projected.basis()));
    signals = new SignalStates(model);
    ends = EndData.all(model, projected.basis(), signals);
    size = projected.size();
  }

  @Override
  public LinearStep advance(TimeStep step, BlockMeans means) {
    return linearised(step, means).step;
  }

  @Override
  public Optional<List<DrivenOperator.Response>> responses(TimeStep step, BlockMeans means) {
    return Optional.of(linearised(step, means).responses);
  }

  private Linearised linearised(TimeStep step, BlockMeans means) {
    return linearised.get(List.of(means), () -> linearise(step, means));
  }

  private Linearised linearise(TimeStep step, BlockMeans means) {
    double[] before = means.of(SignalBlock.NAME);
    double[] after =
        before.length == 0 ? before : signals.step(step.length()).transition().apply(before);
    List<double[]> atStart = data(step, step.from(), before);
    List<double[]> atEnd = data(step, step.from() + step.length(), after);
    double[] point =
        Stream.of(List.of(means.of(FieldBlock.NAME)), atStart, atEnd)
            .flatMap(List::stream)
            .flatMapToDouble(Arrays::stream)
            .toArray();
    int data = (point.length - size) / 2;
    // From a certain state, only the unknown signals at the step's end can leave their means.
    int varied = !means.certain ? point.length : before.length > 0 ? data : 0;
    FlowStep flow = steps.linearise(step, point, varied);
    front = front.or(flow::front);

    // b = Φ(x̄) − Φ′(x̄) x̄, where x has the coefficients and then the data
    DMatrixRMaj derivative = new DMatrixRMaj(size, point.length);
    CommonOps_DDRM.insert(flow.derivative(), derivative, 0, point.length - varied);
    double[] shift = flow.coefficients();
    Dense.axpy(-1, Dense.multiply(derivative, point), 0, shift, 0, size);
    double[] inputs = forcing.shift(step);
    if (inputs != null) {
      Dense.axpy(1, inputs, 0, shift, 0, size);
    }

    List<DrivenOperator.Response> responses = new ArrayList<>();
    int first = size;
    for (double[] datum : atStart) {
      responses.add(
          new DrivenOperator.Response(
              columns(derivative, first, datum.length),
              columns(derivative, first + data, datum.length)));
      first += datum.length;
    }
    return new Linearised(
        new LinearStep(Transition.of(columns(derivative, 0, size)), shift, forcing.noise(step)),
        responses);
  }

  /** Returns the mean of each end's datum at a time, given the mean of the signals' states then. */
  private List<double[]> data(TimeStep step, double t, double[] states) {
    double[] deviations = Dense.multiply(signals.weights, states);
    List<double[]> all = new ArrayList<>();
    for (EndData end : ends) {
      EndData.Datum datum = end.at(step, t);
      double[] mean = Dense.multiply(datum.perSignal(), deviations);
      Dense.axpy(1, datum.known(), 0, mean, 0, mean.length);
      all.add(mean);
    }
    return all;
  }

  private static DMatrixRMaj columns(DMatrixRMaj matrix, int first, int count) {
    return CommonOps_DDRM.extract(matrix, 0, matrix.numRows, first, first + count);
  }

  @Override
  public List<Warning> diagnostics() {
    return front.stream().toList();
  }
}
