package org.dynamicgp.core.internal.statespace;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.internal.residual.ResidualModel;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.model.Timing;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Field;

/**
 * What all filters of one projected model share under {@code residual: model}. Threads may share
 * it.
 */
final class ResidualAugmentation {
  private static final int MOST_GROUPS = 32;

  /** The model whose known mean and whose variance outside the basis the residual follows. */
  final Model model;

  final ResidualModel residual;

  /** The matrices of the field's block, which holds what the field adds to its known mean. */
  final ProjectedModel field;

  /** The groups of sensors that were used last, the most recent at the end. */
  private final Map<List<SensorFunctional>, ResidualSensors> groups = new LinkedHashMap<>();

  ResidualAugmentation(ProjectedModel projected) {
    Model whole = projected.model();
    whole.requireLinearDynamics(
        "residual: model lets the field outside the basis evolve on its own; use residual: ignore"
            + " and a larger basis");
    whole.requireFixedDynamics(
        "residual: model derives the field outside the basis from one transition for all steps; use"
            + " residual: ignore and a larger basis");
    try {
      // The residual's block can follow the known mean only if nothing but the dynamics acts on it.
      boolean followsMean =
          whole.timing() == Timing.PER_STEP
              && whole.ends().stream().allMatch(end -> end.drives().isEmpty());
      ProjectedModel outside =
          followsMean ? projected : perStep(projected.withModel(centred(whole)));
      Model inside = followsMean ? centred(whole) : whole;
      model = outside.model();
      residual = new ResidualModel(outside);
      field =
          residual.carried.equals(projected.basis())
              ? projected.withModel(inside)
              : inside.project(residual.carried);
    } catch (InputException e) {
      throw new PartException("residual", e);
    }
  }

  /** Returns whether a model asks for its residual, and has one. */
  static boolean isNeeded(ProjectedModel projected) {
    return projected.model().residual() == Residual.MODEL
        && !ReferenceBases.isComplete(projected.basis());
  }

  /** Returns the model without its prior mean and its known inputs' shapes. */
  private static Model centred(Model model) {
    Model.Builder centred = model.toBuilder().priorMean(Field.constant(0)).withoutInputs();
    for (Input input : model.inputs()) {
      centred.input(new Input(input.name(), List.of(Field.constant(0)), input.gain()));
    }
    model.unknownInputs().forEach(centred::input);
    return centred.build();
  }

  /**
   * Returns a model whose steps add at their end what a continuous disturbance leaves outside the
   * basis. If a step keeps the share ρ of that, it is (1 − ρ²) / (−2 log ρ) of the rate times dt.
   */
  private static ProjectedModel perStep(ProjectedModel projected) {
    Model model = projected.model();
    if (model.timing() == Timing.PER_STEP) {
      return projected;
    }
    double rho = Math.max(1e-6, Math.min(1 - 1e-6, new ResidualModel(projected).keptByAStep()));
    double factor = model.dt() * (1 - rho * rho) / (-2 * Math.log(rho));
    StateCovariance rate = model.disturbance();
    if (rate.sources().isEmpty()) {
      throw new InputException(
          "with continuous timing it needs a disturbance that is a mix of scalar fields");
    }
    StateCovariance added =
        rate.parts().isEmpty()
            ? StateCovariance.mixed(
                rate.sources().stream()
                    .map(
                        each ->
                            new StateCovariance.Source(
                                each.loadings(), each.covariance().times(factor)))
                    .toList())
            : StateCovariance.independent(
                rate.parts().stream().map(part -> part.times(factor)).toList());
    return projected.withModel(
        model.toBuilder().timing(Timing.PER_STEP).disturbance(added).build());
  }

  /** Returns sensors prepared for the residual, and keeps them for a while. */
  ResidualSensors prepare(List<SensorFunctional> sensors) {
    ResidualSensors prepared;
    synchronized (groups) {
      prepared = groups.remove(sensors);
    }
    prepared = prepared == null ? new ResidualSensors(model, residual, sensors) : prepared;
    synchronized (groups) {
      groups.put(sensors, prepared);
      // A sensor holds about eight rows as long as the state.
      long most =
          Runtime.getRuntime().maxMemory() / 8 / (8L * Double.BYTES * (residual.size() + 100));
      while (groups.size() > MOST_GROUPS
          || (groups.size() > 1 && groups.keySet().stream().mapToLong(List::size).sum() > most)) {
        groups.remove(groups.keySet().iterator().next());
      }
    }
    return prepared;
  }
}
