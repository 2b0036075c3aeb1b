package org.dynamicgp.core.internal.statespace;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;

/**
 * The states of the unknown signals, and all that drives the field through its ends. With known
 * data alone it has no entries, and only shifts the field.
 */
record SignalBlock(SignalStates signals, FieldDrives drives) implements StateBlock {
  @Override
  public String name() {
    return "signals";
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
  public Optional<Adjustment> begin(TimeStep first) {
    return drives.atBeginning(first);
  }

  @Override
  public Step advance(TimeStep step, double[] mean) {
    return new Step(
        this,
        signals.step(step.length()),
        List.of(drives.fromStart(step)),
        List.of(drives.fromEnd(step)));
  }

  @Override
  public Design observe(SensorGroup sensors) {
    return sensors.prepared(
        SignalBlock.class, size(), Design.class, () -> Design.zero(sensors.size(), size()));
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
}
