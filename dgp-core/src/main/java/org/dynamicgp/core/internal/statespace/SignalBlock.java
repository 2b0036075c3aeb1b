package org.dynamicgp.core.internal.statespace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The states of the unknown signals, with all that they act through: the baseline's effects, and
 * the drives of the field. With known data alone it has no entries, and only shifts the field or
 * the readings.
 *
 * @param effects null if the baseline has none
 * @param now the present time, which is followed only for effects that change with it
 */
record SignalBlock(
    SignalStates signals, FieldDrives drives, @Nullable EffectRows effects, KnownValues now)
    implements StateBlock {
  static final String NAME = "signals";

  /** Returns the block of the start. */
  static SignalBlock first(Model model, SignalStates signals, FieldDrives drives) {
    return new SignalBlock(
        signals,
        drives,
        model.effects().map(effects -> new EffectRows(model, effects, signals)).orElse(null),
        KnownValues.NONE);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public int size() {
    return signals.size();
  }

  @Override
  public double[] priorMean() {
    return new double[size()];
  }

  @Override
  public DMatrixRMaj priorCovariance() {
    return signals.priorCovariance();
  }

  @Override
  public boolean disturbed() {
    return size() > 0 && Algebra.largest(signals.step(1).noise().covariance) > 0;
  }

  @Override
  public StateBlock atStart(TimeStep first) {
    return at(first, first.from());
  }

  private SignalBlock at(TimeStep step, double t) {
    return followsTime()
        ? new SignalBlock(signals, drives, effects, KnownValues.at(step, t))
        : this;
  }

  private boolean followsTime() {
    return effects != null && effects.effects.changesInTime();
  }

  @Override
  public Optional<Adjustment> begin(TimeStep first) {
    return drives.atBeginning(first);
  }

  @Override
  public Step advance(TimeStep step, BlockMeans means) {
    SignalBlock next = at(step, step.from() + step.length());
    LinearStep own = signals.step(step.length());
    return drives.areIdle()
        ? new Step(next, own, List.of())
        : new Step(
            next,
            own,
            List.of(drives.fromStart(step, means)),
            List.of(drives.fromEnd(step, means)));
  }

  @Override
  public Design observe(SensorGroup sensors) {
    return sensors.prepared(
        SignalBlock.class,
        this,
        Design.class,
        () -> effects == null ? Design.zero(sensors.size(), size()) : effects.design(sensors, now));
  }

  @Override
  public Optional<Quantities> quantities() {
    return size() == 0
        ? Optional.empty()
        : Optional.of(
            new Quantities(
                signals.names,
                new Design(
                    ObservationMatrix.of(signals.weights),
                    signals.means,
                    new double[signals.means.length])));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    if (followsTime()) {
      now.write(out);
    }
  }

  @Override
  public StateBlock read(DataInput in) throws IOException {
    return followsTime() ? new SignalBlock(signals, drives, effects, KnownValues.read(in)) : this;
  }
}
