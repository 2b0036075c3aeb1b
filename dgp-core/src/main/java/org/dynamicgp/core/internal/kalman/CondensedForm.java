package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/**
 * The covariance form in {@link CondensedCoordinates}, where a prediction takes a third of the
 * operations. It serves only the step for which those were found, and returns to the coordinates of
 * the state before its round-off could matter. The mean never leaves them.
 */
final class CondensedForm extends StoredCovariance {
  /** The mean of the scaled variances starts near 1. Beyond this, the scales are out of date. */
  private static final double GROWN = 100;

  private final CondensedCoordinates coordinates;
  private final CovarianceForm condensed;

  private CondensedForm(CondensedCoordinates coordinates, CovarianceForm condensed) {
    super(condensed.matrix, condensed.diagonal);
    this.coordinates = coordinates;
    this.condensed = condensed;
  }

  /** Returns a form in the coordinates that suit a step, or the form itself if there are none. */
  static StoredCovariance of(CovarianceForm form, LinearStep step) {
    CondensedCoordinates found =
        form.trace > 0 ? CondensedCoordinates.of(step, form.whole()) : null;
    return found == null ? form : new CondensedForm(found, form.as(found.condense(form.whole())));
  }

  @Override
  StoredCovariance uncondensed() {
    return condensed.as(covariance());
  }

  @Override
  StoredCovariance predict(LinearStep step, KalmanWorkspace work) {
    return condensed.predict(coordinates.condense(step), work) instanceof CovarianceForm next
            && next.trace < GROWN * diagonal.length
        ? new CondensedForm(coordinates, next)
        : uncondensed().predict(step, work);
  }

  @Override
  StoredCovariance update(Observation observation, KalmanWorkspace work) {
    Observation rotated = new Observation(rows(observation.matrix), observation.variances);
    if (!new ObservationBatch(rotated, 0, rotated.size())
            .sharperThan(CovarianceForm.SHARP, condensed)
        && condensed.update(rotated, work) instanceof CovarianceForm next) {
      work.gain.isIn(coordinates);
      return new CondensedForm(coordinates, next);
    }
    return uncondensed().update(observation, work);
  }

  @Override
  StoredCovariance update(ObservationBatch batch, KalmanWorkspace work) {
    return uncondensed().update(batch, work);
  }

  @Override
  StoredCovariance insert(Operation.Insertion zeros) {
    return uncondensed().insert(zeros);
  }

  @Override
  double[] scales() {
    return coordinates.scales;
  }

  @Override
  DMatrixRMaj covariance() {
    return Algebra.sandwich(coordinates.basis, condensed.whole());
  }

  @Override
  DMatrixRMaj covariance(ObservationMatrix left, ObservationMatrix right) {
    return condensed.covariance(rows(left), rows(right));
  }

  @Override
  DMatrixRMaj crossCovariance(ObservationMatrix rows) {
    return coordinates.expandRows(condensed.crossCovariance(rows(rows)));
  }

  /** Very many rows would take more time and memory to rotate than Ψ does. */
  @Override
  double[] quadratic(ObservationMatrix rows) {
    return rows.rows() > 3 * diagonal.length
        ? uncondensed().quadratic(rows)
        : condensed.quadratic(rows(rows));
  }

  @Override
  double[] preview(ObservationMatrix rows, KalmanWorkspace work) {
    return rows.rows() > ObservationBatch.size(rows)
        ? quadratic(rows)
        : condensed.preview(rows(rows), work);
  }

  private ObservationMatrix rows(ObservationMatrix rows) {
    return coordinates.condense(rows);
  }

  @Override
  void write(DataOutput out) throws IOException {
    coordinates.write(out);
    condensed.write(out);
  }

  static CondensedForm read(DataInput in, int size) throws IOException {
    return new CondensedForm(CondensedCoordinates.read(in, size), CovarianceForm.read(in, size));
  }

  @Override
  void settle() {
    condensed.settle();
  }
}
