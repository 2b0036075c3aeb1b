package org.dynamicgp.core.filter;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.residual.KnownField;
import org.dynamicgp.core.internal.residual.ResidualModel;
import org.dynamicgp.core.internal.residual.ResidualState;
import org.dynamicgp.core.internal.residual.Sites;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Sensors prepared for a field with a modelled residual. Threads may share it. */
final class Query {
  final Sites sites;
  private final List<Sensor> sensors;
  private final Probe probe;

  /** What each sensor reads of the prior mean and of each input's shape, in one column each. */
  private final DMatrixRMaj known;

  private @Nullable ResidualState last;
  private @Nullable Design design;

  Query(Model model, ResidualModel residual, List<Sensor> sensors) {
    this.sensors = sensors;
    probe = new Probe(model, residual.carried, sensors);
    double[] spacing = residual.spacing();
    sites =
        residual.sites(
            sensors.stream().map(sensor -> sensor.stencil(model.domain(), spacing)).toList());
    known =
        Matrices.build(
            sensors.size(), 1 + model.inputs().size(), (i, j) -> read(model, sensors.get(i), j));
  }

  private static double read(Model model, Sensor sensor, int column) {
    try {
      return sensor.read(
          model.domain(), column == 0 ? model.priorMean() : model.inputs().get(column - 1).shape());
    } catch (InputException e) {
      throw new PartException(
          column == 0 ? "prior.mean" : "inputs." + model.inputs().get(column - 1).name(), e);
    }
  }

  /** Returns what the sensors read of a filter's state. Do not change its arrays. */
  synchronized Design design(ResidualState state) {
    if (design == null || !state.equals(last)) {
      DMatrixRMaj rows = new DMatrixRMaj(sensors.size(), state.size());
      CommonOps_DDRM.insert(probe.rows, rows, 0, 0);
      design = new Design(rows, offsets(state.known()), state.observe(sites, rows));
      last = state;
    }
    return design;
  }

  private double[] offsets(KnownField field) {
    if (field.isZero()) {
      return probe.offsets;
    }
    double[] rest = field.rest();
    double[] offsets = Dense.multiply(known, field.amounts());
    Arrays.setAll(
        offsets, i -> offsets[i] + probe.offsets[i] + sensors.get(i).read(field.basis(), rest));
    return offsets;
  }
}
