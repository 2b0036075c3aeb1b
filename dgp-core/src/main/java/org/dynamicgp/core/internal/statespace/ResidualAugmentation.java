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
import org.dynamicgp.core.space.Field;

/**
 * What all filters of one projected model share under {@code residual: model}. Threads may share
 * it.
 */
final class ResidualAugmentation {
  private static final int MOST_GROUPS = 32;

  final Model model;
  final ResidualModel residual;

  /** The matrices of the field's block, which holds what the field adds to its known mean. */
  final ProjectedModel field;

  /** The groups of sensors that were used last, the most recent at the end. */
  private final Map<List<SensorFunctional>, ResidualSensors> groups = new LinkedHashMap<>();

  ResidualAugmentation(ProjectedModel projected) {
    model = projected.model();
    model.requireFixedDynamics(
        "residual: model derives the field outside the basis from one transition for all steps; use"
            + " residual: ignore and a larger basis");
    try {
      residual = new ResidualModel(projected);
      field =
          residual.carried.equals(projected.basis())
              ? projected.withModel(centred(model))
              : centred(model).project(residual.carried);
    } catch (InputException e) {
      throw new PartException("residual", e);
    }
  }

  /** Returns whether a model asks for its residual, and has one. */
  static boolean isNeeded(ProjectedModel projected) {
    return projected.model().residual() == Residual.MODEL
        && !ReferenceBases.isComplete(projected.basis());
  }

  /**
   * Returns the model without its prior mean and its inputs' shapes, which the residual's block
   * follows.
   */
  private static Model centred(Model model) {
    Model.Builder centred =
        Model.on(model.domain())
            .dt(model.dt())
            .dynamics(model.dynamics())
            .priorCovariance(model.priorCovariance())
            .disturbance(model.disturbance())
            .noise(model.noise())
            .baseline(model.baseline())
            .residual(Residual.MODEL);
    model
        .inputs()
        .forEach(
            input ->
                centred.input(new Input(input.name(), List.of(Field.constant(0)), input.gain())));
    return centred.build();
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
