package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Counts the predictions in a row that {@link CondensedForm} would make cheaper: those by one dense
 * step, with few readings between them, while the covariance still changes. The form is set up only
 * after the streak has cost several times what the set-up does, so a short run never pays for it,
 * and no run pays much.
 *
 * <p>Immutable. It looks at numbers alone, so a filter that was saved decides as the original does.
 *
 * @param step the step, or null if it has not been seen since the streak was read
 * @param fingerprint a hash of the step's matrices
 * @param trace the trace of the covariance that entered the last update
 */
record StepStreak(@Nullable LinearStep step, long fingerprint, int length, double trace) {
  static final StepStreak NONE = new StepStreak(null, 0, 0, 0);

  /**
   * Variances drift, so the coordinates are found anew whenever the length has grown by this
   * factor.
   */
  private static final int RENEWAL = 8;

  private static final int FEWEST_ENTRIES = 40;

  /**
   * A covariance this still is left to {@link SteadyStateDetector}, which skips its steps
   * altogether.
   */
  private static final double CONVERGED = 1e-12;

  /**
   * Returns the length at which the form is set up for a state of some size. The set-up costs 6
   * plain steps for a large state and up to 18 for a small one, where it also saves less.
   */
  static int patience(int size) {
    return Math.max(24, 12 + 14_000 / size);
  }

  /** Returns the streak that includes one more prediction. */
  StepStreak after(LinearStep next) {
    if (!isDense(next.transition())) {
      return NONE;
    }
    long print = step != null && step.hasMatricesOf(next) ? fingerprint : fingerprint(next);
    return new StepStreak(next, print, print == fingerprint ? Math.max(1, length + 1) : 1, trace);
  }

  /**
   * Returns the streak after an update. Rotating the rows of many readings would use up the gain.
   */
  StepStreak after(Observation observation, StoredCovariance prior) {
    if (equals(NONE)) {
      return this;
    }
    boolean ends =
        2L * observation.size() > observation.matrix.columns()
            || Math.abs(prior.trace - trace) <= CONVERGED * trace;
    return new StepStreak(step, fingerprint, ends ? 0 : length, prior.trace);
  }

  /** Returns the form from which to make the prediction that the streak ends with. */
  StoredCovariance prepare(StoredCovariance form, LinearStep next) {
    if (length == 0) {
      return permit(form);
    }
    long due = patience(form.diagonal.length);
    while (due < length) {
      due *= RENEWAL;
    }
    return length == due
            && Heap.hasRoomForShortcuts(form.diagonal.length)
            && form.uncondensed() instanceof CovarianceForm plain
        ? CondensedForm.of(plain, next)
        : permit(form);
  }

  /** Returns a form, which stays condensed only while the streak lasts. */
  StoredCovariance permit(StoredCovariance form) {
    return length == 0 || length < patience(form.diagonal.length) ? form.uncondensed() : form;
  }

  private static boolean isDense(Transition transition) {
    return transition.size() >= FEWEST_ENTRIES
        && (transition.structure() == Transition.Structure.DENSE
            || transition.structure() == Transition.Structure.IMPLICIT);
  }

  private static long fingerprint(LinearStep step) {
    return hash(hash(1, step.transition().toMatrix()), step.noise().covariance);
  }

  private static long hash(long seed, DMatrixRMaj matrix) {
    long hash = seed;
    for (int i = 0; i < matrix.getNumElements(); i++) {
      hash =
          (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(matrix.data[i]))
              * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(fingerprint);
    out.writeInt(length);
    out.writeDouble(trace);
  }

  static StepStreak read(DataInput in) throws IOException {
    return new StepStreak(null, in.readLong(), in.readInt(), in.readDouble());
  }
}
