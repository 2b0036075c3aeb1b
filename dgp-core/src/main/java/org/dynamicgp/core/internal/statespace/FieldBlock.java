package org.dynamicgp.core.internal.statespace;

import java.util.List;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The coefficients of the field on a basis, ordered by component first. */
public record FieldBlock(ProjectedModel projected, Evolution evolution) implements StateBlock {
  public static final String NAME = "field";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int size() {
    return projected.size();
  }

  @Override
  public double[] priorMean() {
    return projected.priorMean();
  }

  @Override
  public DMatrixRMaj priorCovariance() {
    return projected.priorCovariance();
  }

  @Override
  public boolean disturbed() {
    return CommonOps_DDRM.elementMaxAbs(projected.disturbance()) > 0;
  }

  @Override
  public Step advance(TimeStep step, BlockMeans means) {
    return new Step(this, evolution.advance(step, means), List.of());
  }

  @Override
  public Design observe(SensorGroup sensors) {
    return Design.ofField(projected.model(), projected.basis(), sensors);
  }

  @Override
  public List<Warning> diagnostics() {
    return evolution.diagnostics();
  }
}
