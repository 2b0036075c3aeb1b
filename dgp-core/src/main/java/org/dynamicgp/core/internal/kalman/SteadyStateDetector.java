package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Watches the covariance that enters each update for convergence. Once it has stayed within
 * round-off for a long time, it is replaced by one and the same form, so that the recursion repeats
 * bit for bit and {@link SteadyCycle} can skip it. Round-off does not add up over the window and a
 * slow drift does, so what is ignored is at most two units in the last place for each step.
 *
 * <p>Immutable. It looks at numbers alone, so a filter that was saved decides as the original does.
 */
final class SteadyStateDetector {
  static final SteadyStateDetector NONE = new SteadyStateDetector(new double[0], 0, null, null);

  private static final int WINDOW = 32;
  private static final int SETTLED = 2 * WINDOW;
  private static final double ROUND_OFF = 2 * WINDOW * Math.ulp(1.0);

  /** The diagonal at the start of the window. The first window compares nothing else. */
  private final double[] diagonal;

  private final int age;

  /** The covariance at the start of the second window; once settled, the steady one. */
  private final @Nullable StoredCovariance anchor;

  /** A form that is known to be near the anchor. */
  private final @Nullable StoredCovariance checked;

  private SteadyStateDetector(
      double[] diagonal,
      int age,
      @Nullable StoredCovariance anchor,
      @Nullable StoredCovariance checked) {
    this.diagonal = diagonal;
    this.age = age;
    this.anchor = anchor;
    this.checked = checked;
  }

  /** Returns the state after seeing the covariance that is about to be updated. */
  SteadyStateDetector after(StoredCovariance form) {
    if (form == checked) {
      return this;
    }
    if (!(form instanceof CovarianceForm)) {
      return NONE;
    }
    if (!nearDiagonal(form) || (age == SETTLED && !nearAnchor(form))) {
      return new SteadyStateDetector(form.diagonal, 0, null, null);
    }
    if (age == SETTLED) {
      return new SteadyStateDetector(diagonal, age, anchor, form);
    }
    if ((age + 1) % WINDOW != 0) {
      return new SteadyStateDetector(diagonal, age + 1, anchor, null);
    }
    return new SteadyStateDetector(
        form.diagonal, nearAnchor(form) ? SETTLED : WINDOW, form.keep(), null);
  }

  /** Returns the steady covariance, if there is one. */
  @Nullable StoredCovariance steady() {
    return age == SETTLED ? anchor : null;
  }

  private boolean nearDiagonal(StoredCovariance form) {
    if (diagonal.length != form.diagonal.length) {
      return false;
    }
    for (int i = 0; i < diagonal.length; i++) {
      if (!(Math.abs(form.diagonal[i] - diagonal[i]) <= ROUND_OFF * Math.abs(diagonal[i]))) {
        return false;
      }
    }
    return true;
  }

  /** Compares each entry with the deviations of its row and column, so units do not matter. */
  private boolean nearAnchor(StoredCovariance form) {
    if (anchor == null) {
      return false;
    }
    form.settle();
    int n = diagonal.length;
    double[] deviations = new double[n];
    for (int i = 0; i < n; i++) {
      deviations[i] = Math.sqrt(Math.abs(diagonal[i]));
      for (int j = 0; j < i; j++) {
        double change = Math.abs(form.matrix.data[i * n + j] - anchor.matrix.data[i * n + j]);
        if (!(change <= ROUND_OFF * deviations[i] * deviations[j])) {
          return false;
        }
      }
    }
    return true;
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(diagonal.length == 0 ? -1 : age);
    if (anchor != null) {
      anchor.write(out);
    } else if (diagonal.length > 0) {
      MatrixCodec.write(out, diagonal);
    }
  }

  static SteadyStateDetector read(DataInput in, int size) throws IOException {
    int age = in.readInt();
    if (age < -1 || age > SETTLED) {
      throw new IOException("a count is out of range");
    }
    if (age < WINDOW) {
      return age < 0
          ? NONE
          : new SteadyStateDetector(MatrixCodec.read(in, size, 1, 1).data, age, null, null);
    }
    StoredCovariance anchor = CovarianceForm.read(in, size).keep();
    return new SteadyStateDetector(anchor.diagonal, age, anchor, null);
  }
}
