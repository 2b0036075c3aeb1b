package org.dynamicgp.core.internal.statespace;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.internal.residual.DeterministicField;
import org.dynamicgp.core.internal.residual.ResidualModel;
import org.dynamicgp.core.internal.residual.ResidualSites;
import org.dynamicgp.core.internal.residual.ResidualState;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Stencil;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Sensors prepared for the residual's block. Threads may share it. */
final class ResidualSensors {
  final ResidualSites sites;
  private final List<SensorFunctional> sensors;

  /** What each sensor reads of the prior mean and of each input's shape, in one column each. */
  private final DMatrixRMaj known;

  private @Nullable ResidualState last;
  private @Nullable Design design;

  ResidualSensors(Model model, ResidualModel residual, List<SensorFunctional> sensors) {
    this.sensors = sensors.stream().map(sensor -> sensor.under(model.geometry())).toList();
    // A sensor that does not fit is refused first, so that no part of the model takes the blame.
    sensors.forEach(sensor -> sensor.requireFit(model));
    double[] spacing = residual.spacing();
    sites =
        residual.sites(
            this.sensors.stream()
                .map(sensor -> tapered(model, sensor.stencil(model.domain(), spacing), spacing))
                .toList());
    known =
        Matrices.build(
            sensors.size(),
            1 + model.inputs().size(),
            (i, j) -> read(model, this.sensors.get(i), j));
  }

  /** The residual is zero at an end that holds a value, and recovers within its own scale. */
  private static Stencil tapered(Model model, Stencil stencil, double[] spacing) {
    Stencil tapered = stencil;
    for (int wall = 0; wall < model.ends().size(); wall++) {
      if (model.ends().get(wall).holdsValue() && model.domain() instanceof Box box) {
        int axis = wall / 2;
        double end = wall % 2 == 0 ? box.axis(axis).lower() : box.axis(axis).upper();
        tapered = tapered.times(x -> -Math.expm1(-Math.abs(x[axis] - end) / spacing[axis]));
      }
    }
    return tapered;
  }

  private static double read(Model model, SensorFunctional sensor, int column) {
    try {
      return sensor.read(
          model.domain(), column == 0 ? model.priorMean() : model.inputs().get(column - 1).shape());
    } catch (InputException e) {
      throw new PartException(
          column == 0 ? "prior.mean" : "inputs." + model.inputs().get(column - 1).name(), e);
    }
  }

  /** Returns what the sensors read of the residual's block at one time. */
  synchronized Design design(ResidualState state) {
    if (design == null || !state.equals(last)) {
      DMatrixRMaj rows = new DMatrixRMaj(sensors.size(), state.size());
      double[] variances = state.observe(sites, rows);
      design = new Design(ObservationMatrix.of(rows), offsets(state.known()), variances);
      last = state;
    }
    return design;
  }

  private double[] offsets(DeterministicField field) {
    if (field.isZero()) {
      return new double[sensors.size()];
    }
    double[] rest = field.rest();
    double[] offsets = Dense.multiply(known, field.amounts());
    Arrays.setAll(offsets, i -> offsets[i] + sensors.get(i).read(field.basis(), rest));
    return offsets;
  }
}
