package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** A running Kalman filter. A call that throws leaves it as it was. */
public final class Kalman {
  private Belief belief;

  /**
   * Starts from a Gaussian distribution, whose arrays it does not change.
   *
   * @param undisturbed whether the steps will add no covariance
   */
  public Kalman(double[] mean, DMatrixRMaj covariance, boolean undisturbed) {
    Belief prior = new CovarianceForm(mean, covariance, 0, 0);
    belief = undisturbed ? SquareRootForm.of(prior, true) : prior;
  }

  /** Continues from where another filter was, independently of it. */
  public Kalman(Belief belief) {
    this.belief = belief;
  }

  /**
   * Advances by one step.
   *
   * @param shift what known inputs add to the mean, or null
   * @throws Overflow if the result is not finite
   */
  public void predict(Step step, double @Nullable [] shift) {
    Belief next = belief.predict(step);
    if (shift != null) {
      Dense.axpy(1, shift, 0, next.mean, 0, shift.length);
    }
    belief = requireFinite(next);
  }

  /**
   * Conditions on readings.
   *
   * @throws Conflict if a reading differs from a value that is certain
   * @throws Overflow if the result is not finite
   */
  public void update(Observation observation, double[] values) {
    update(observation, values, Innovations.IGNORE);
  }

  /** Conditions on readings, and reports their terms of the log-likelihood. */
  public void update(Observation observation, double[] values, Innovations innovations) {
    Belief next = belief;
    for (int first = 0; first < observation.size(); first += Batch.SIZE) {
      next = next.update(new Batch(observation, values, first, innovations));
    }
    belief = requireFinite(next);
  }

  /** Returns the present distribution, which later calls do not change. */
  public Belief belief() {
    return belief;
  }

  /** Returns the log density of all readings so far. */
  public double logLikelihood() {
    return belief.logLikelihood;
  }

  /** Writes all that {@link #read} needs to continue with the same bits. */
  public void write(DataOutput out) throws IOException {
    out.writeBoolean(belief instanceof SquareRootForm);
    out.writeDouble(belief.logLikelihood);
    Doubles.write(out, belief.mean);
    belief.write(out);
  }

  /** Reads a filter of this many coefficients. */
  public static Kalman read(DataInput in, int size) throws IOException {
    boolean root = in.readBoolean();
    double logLikelihood = in.readDouble();
    double[] mean = Doubles.read(in, size, 1, 1).data;
    return new Kalman(
        root
            ? SquareRootForm.read(in, mean, logLikelihood)
            : CovarianceForm.read(in, mean, logLikelihood));
  }

  private static Belief requireFinite(Belief next) {
    // The headroom lets estimates form their sums of products without overflow.
    double size =
        next.logLikelihood
            + 1e30
                * (Dense.dot(next.mean, 0, next.mean, 0, next.mean.length)
                    + Arrays.stream(next.diagonal()).sum());
    if (!Double.isFinite(size)) {
      throw new Overflow();
    }
    return next;
  }
}
