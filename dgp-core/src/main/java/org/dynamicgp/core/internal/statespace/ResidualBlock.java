package org.dynamicgp.core.internal.statespace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.residual.ResidualCodec;
import org.dynamicgp.core.internal.residual.ResidualState;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The field outside the basis, at the places of recent readings. Elsewhere it is kriged from those.
 * The block also follows the field's known mean, which it holds on a finer basis than the state's.
 */
record ResidualBlock(ResidualAugmentation augmentation, ResidualState state) implements StateBlock {
  /** Returns the block of the start, which holds no place yet. */
  static ResidualBlock first(ResidualAugmentation augmentation) {
    return new ResidualBlock(augmentation, ResidualState.first(augmentation.residual));
  }

  @Override
  public String name() {
    return "residual";
  }

  @Override
  public int size() {
    return state.size();
  }

  @Override
  public double[] priorMean() {
    return new double[0];
  }

  @Override
  public DMatrixRMaj priorCovariance() {
    return new DMatrixRMaj(0, 0);
  }

  /** The residual is driven by the field's disturbance, and has none of its own. */
  @Override
  public boolean disturbed() {
    return false;
  }

  @Override
  public Step advance(TimeStep step, BlockMeans means) {
    double[] amounts = augmentation.model.inputAmounts(step.share(), step.inputs());
    ResidualState.Change change = state.advance(step.share(), amounts);
    return new Step(
        with(change.next()),
        Objects.requireNonNull(change.step()),
        augmentation.residual.leaks()
            ? List.of(new Coupling(FieldBlock.NAME, null, state.leak(step.share()), null))
            : List.of());
  }

  @Override
  public Admission admit(SensorGroup sensors) {
    ResidualState.Change change = state.admit(prepared(sensors).sites);
    return new Admission(with(change.next()), change.step());
  }

  @Override
  public Design observe(SensorGroup sensors) {
    return prepared(sensors).design(state);
  }

  @Override
  public void addRemainder(SensorGroup first, SensorGroup second, DMatrixRMaj covariance) {
    CommonOps_DDRM.addEquals(covariance, state.open(prepared(first).sites, prepared(second).sites));
  }

  @Override
  public void addKnownCoefficients(double[] coefficients) {
    Dense.axpy(1, state.known().coarse(), 0, coefficients, 0, coefficients.length);
  }

  @Override
  public long numbersPerReading(int readings) {
    return 5L * augmentation.residual.size() + 8L * state.sizeAfter(readings);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    ResidualCodec.write(state, out);
  }

  @Override
  public StateBlock read(DataInput in) throws IOException {
    return with(ResidualCodec.read(in, augmentation.residual));
  }

  private ResidualBlock with(ResidualState next) {
    return new ResidualBlock(augmentation, next);
  }

  private ResidualSensors prepared(SensorGroup sensors) {
    return sensors.prepared(
        ResidualBlock.class,
        augmentation,
        ResidualSensors.class,
        () -> augmentation.prepare(sensors.functionals()));
  }
}
