package org.dynamicgp.core.internal.statespace;

import java.io.DataOutput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.kalman.CommonFactor;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What a fixed set of sensors reads of the field's coefficients, C z, in place of z itself. If a
 * step only multiplies the field by a number, those values are a Markov process of their own, and
 * give the same likelihood at a cost that follows the number of sensors. Nothing else can be read
 * of it.
 */
final class SensedFieldBlock implements StateBlock {
  private final FieldBlock field;
  private final Map<SensorFunctional, Integer> slots = new HashMap<>();

  /** C and the baseline, with a row for each slot. */
  private final Design all;

  private final StepCache<LinearStep> steps = new StepCache<>();

  /** Takes sensors that all read different things. */
  SensedFieldBlock(FieldBlock field, SensorGroup sensors) {
    this.field = field;
    sensors.functionals().forEach(sensor -> slots.put(sensor, slots.size()));
    all = field.observe(sensors);
  }

  /** Returns whether some sensors' values can stand for a model's coefficients, and are fewer. */
  static boolean suits(ProjectedModel projected, int sensors) {
    Model model = projected.model();
    return sensors < projected.size()
        && model.hasOneTransition()
        && model.unknownInputs().isEmpty()
        && model.ends().stream().allMatch(end -> end.drives().isEmpty())
        && CommonFactor.of(projected.transition()).orElse(0) > 0;
  }

  @Override
  public String name() {
    return FieldBlock.NAME;
  }

  @Override
  public int size() {
    return slots.size();
  }

  @Override
  public double[] priorMean() {
    return all.rows().apply(field.priorMean());
  }

  @Override
  public DMatrixRMaj priorCovariance() {
    return sensed(field.priorCovariance());
  }

  @Override
  public boolean disturbed() {
    return field.disturbed();
  }

  /** Returns C Λ Cᵀ. */
  private DMatrixRMaj sensed(DMatrixRMaj covariance) {
    DMatrixRMaj sensed =
        all.rows().apply(CommonOps_DDRM.transpose(all.rows().apply(covariance), null));
    Matrices.mirrorLower(sensed);
    return sensed;
  }

  @Override
  public Step advance(TimeStep step, BlockMeans means) {
    // The means are not those of the coefficients, but fixed linear dynamics do not look at them.
    LinearStep whole = field.evolution().advance(step, means);
    LinearStep own = steps.get(List.of(whole.transition(), whole.noise()), () -> reduce(whole));
    double[] shift = whole.shift();
    return new Step(this, own.withShift(shift == null ? null : all.rows().apply(shift)), List.of());
  }

  private LinearStep reduce(LinearStep whole) {
    double factor =
        CommonFactor.of(whole.transition())
            .orElseThrow(
                () ->
                    new InputException(
                        "the dynamics only scale the field in a whole step, but do more in a part"
                            + " of one"));
    return new LinearStep(
        Transition.of(Algebra.scaled(factor, Algebra.identity(size()))),
        sensed(whole.noise().covariance));
  }

  @Override
  public Design observe(SensorGroup sensors) {
    return sensors.prepared(SensedFieldBlock.class, this, Design.class, () -> select(sensors));
  }

  private Design select(SensorGroup sensors) {
    DMatrixRMaj rows = new DMatrixRMaj(sensors.size(), size());
    double[] offsets = new double[sensors.size()];
    for (int i = 0; i < offsets.length; i++) {
      Integer slot = slots.get(sensors.functionals().get(i));
      if (slot == null) {
        throw new InputException("this filter follows only the sensors that it was started for");
      }
      rows.set(i, slot, 1);
      offsets[i] = all.offsets()[slot];
    }
    return new Design(ObservationMatrix.of(rows), offsets, new double[offsets.length]);
  }

  @Override
  public List<Warning> diagnostics() {
    return field.diagnostics();
  }

  @Override
  public void write(DataOutput out) {
    throw new InputException("a filter that follows only some sensors cannot be saved");
  }
}
