package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A running Kalman filter. A call that throws leaves it as it was. A step allocates no matrix,
 * unless {@link #belief} has given one away.
 */
public final class KalmanFilter {
  // The bits of the byte that says what a saved filter holds.
  private static final int ROOT = 1;
  private static final int CONDENSED = 2;
  private static final int STREAK = 4;

  private final KalmanWorkspace work = new KalmanWorkspace();
  private final SteadyCycle cycle = new SteadyCycle();
  private GaussianState belief;
  private SteadyStateDetector settling = SteadyStateDetector.NONE;
  private StepStreak streak = StepStreak.NONE;

  /** The readings of the last update, as its gain has them, and the variances before it. */
  private @Nullable Observation lastReadings;

  private double[] lastVariances = {};

  /**
   * Starts from a Gaussian distribution, whose arrays it does not change.
   *
   * @param undisturbed whether the steps will add no covariance
   */
  public KalmanFilter(double[] mean, DMatrixRMaj covariance, boolean undisturbed) {
    CovarianceForm prior = new CovarianceForm(covariance, 0);
    belief =
        new GaussianState(mean, undisturbed ? SquareRootForm.of(prior, true) : prior.keep(), 0, 0);
  }

  /** Continues from where another filter was, independently of it, and equal to round-off. */
  public KalmanFilter(GaussianState belief) {
    this.belief = belief;
  }

  /** Returns a filter that continues with the same bits, independently of this one. */
  public KalmanFilter copy() {
    KalmanFilter copy = new KalmanFilter(belief());
    copy.settling = settling;
    copy.streak = streak;
    return copy;
  }

  /**
   * Advances by one step.
   *
   * @throws OverflowException if the result is not finite
   */
  public void predict(LinearStep step) {
    // z ← A z + b,  Ψ ← A Ψ Aᵀ + Λ_v
    double[] mean = step.transition().apply(belief.mean);
    if (step.shift() != null) {
      Dense.axpy(1, step.shift(), 0, mean, 0, mean.length);
    }
    StepStreak longer = streak.after(step);
    StoredCovariance form = cycle.find(belief.form, step);
    if (form == null) {
      form = longer.prepare(belief.form, step).predict(step, work);
      cycle.extend(belief.form, step, form);
    }
    commit(belief.movedTo(mean, form));
    streak = longer;
  }

  /**
   * Conditions on readings.
   *
   * @throws ConflictException if a reading differs from a value that is certain
   * @throws OverflowException if the result is not finite
   */
  public void update(Observation observation, double[] values) {
    update(observation, values, Innovations.IGNORE);
  }

  /** Conditions on readings, and reports their terms of the log-likelihood. */
  public void update(Observation observation, double[] values, Innovations innovations) {
    if (observation.size() == 0) {
      return;
    }
    StepStreak going = streak.after(observation, belief.form);
    StoredCovariance given = going.permit(belief.form);
    SteadyStateDetector next = settling.after(given);
    StoredCovariance steady = next.steady();
    StoredCovariance prior = steady == null ? given : steady;
    InformationForm information = observation.information();
    if (information == null || !prior.admits(information)) {
      StoredCovariance form = condition(prior, observation, steady != null);
      commit(work.gain.correct(belief, observation, values, form, innovations));
      lastReadings = observation;
    } else {
      InformationForm.Values fewer = information.summarise(values, belief.mean);
      StoredCovariance form = condition(prior, information.summary, steady != null);
      commit(
          work.gain
              .correct(belief, information.summary, fewer.values(), form, innovations)
              .plusLogLikelihood(fewer.logDensity(innovations)));
      lastReadings = information.summary;
    }
    lastVariances = prior.scales();
    settling = next;
    streak = going;
  }

  /**
   * Returns what the update that has just succeeded did, or null if that cannot be told reliably.
   */
  public @Nullable Correction lastCorrection() {
    return lastReadings == null || (belief.form instanceof SquareRootForm root && root.permanent)
        ? null
        : work.gain.record(lastReadings, lastVariances);
  }

  /** Returns the covariance given the readings, and leaves their gain in the workspace. */
  private StoredCovariance condition(
      StoredCovariance prior, Observation observation, boolean steady) {
    StoredCovariance form = cycle.find(prior, observation);
    if (form != null) {
      return form;
    }
    cycle.clear();
    form = prior.update(observation, work);
    if (steady) {
      cycle.start(prior, observation, form);
    }
    return form;
  }

  private void commit(GaussianState next) {
    if (!next.finite()) {
      throw new OverflowException();
    }
    if (next.form != belief.form) {
      work.recycle(belief.form, next.form);
    }
    belief = next;
  }

  /** Returns a copy that has done some operations, or this filter if there are none. */
  public KalmanFilter after(List<Operation> operations) {
    if (operations.isEmpty()) {
      return this;
    }
    KalmanFilter next = copy();
    operations.forEach(next::apply);
    return next;
  }

  /** Does any operation. */
  public void apply(Operation operation) {
    if (operation instanceof LinearStep step) {
      predict(step);
    } else if (operation instanceof Operation.Update update) {
      update(update.observation(), update.values());
    } else if (operation instanceof Operation.Insertion zeros) {
      belief = belief.movedTo(zeros.apply(belief.mean), belief.form.insert(zeros));
      streak = StepStreak.NONE;
      settling = SteadyStateDetector.NONE;
    }
  }

  /** Returns the present mean. Do not change it. */
  public double[] mean() {
    return belief.mean;
  }

  /** Returns the present distribution, which later calls do not change. It copies nothing. */
  public GaussianState belief() {
    belief.form.keep();
    return belief;
  }

  /**
   * Returns the diagonal of C Ψ Cᵀ. If the next operation is an update by these rows, it reuses the
   * work.
   */
  public double[] preview(ObservationMatrix rows) {
    return belief.form.preview(rows, work);
  }

  /** Returns the log density of all readings so far. */
  public double logLikelihood() {
    return belief.logLikelihood;
  }

  /** Returns the number of noisy readings that round-off has kept out of the log-likelihood. */
  public long unresolved() {
    return belief.unresolved;
  }

  /** Writes all that {@link #read} needs to continue with the same bits. */
  public void write(DataOutput out) throws IOException {
    MatrixCodec.write(out, belief.mean);
    boolean counting = !streak.equals(StepStreak.NONE);
    out.writeByte(
        (belief.form instanceof SquareRootForm ? ROOT : 0)
            | (belief.form instanceof CondensedForm ? CONDENSED : 0)
            | (counting ? STREAK : 0));
    belief.form.write(out);
    out.writeDouble(belief.logLikelihood);
    out.writeDouble(belief.surprise);
    settling.write(out);
    if (counting) {
      streak.write(out);
    }
  }

  /** Reads a filter of this many coefficients. */
  public static KalmanFilter read(DataInput in, int size) throws IOException {
    double[] mean = MatrixCodec.read(in, size, 1, 1).data;
    int parts = in.readUnsignedByte();
    StoredCovariance form =
        switch (parts & ~STREAK) {
          case 0 -> CovarianceForm.read(in, size);
          case ROOT -> SquareRootForm.read(in, size);
          case CONDENSED -> CondensedForm.read(in, size);
          default -> throw new IOException("the covariance has an unknown form");
        };
    KalmanFilter kalman =
        new KalmanFilter(new GaussianState(mean, form, in.readDouble(), in.readDouble()));
    kalman.settling = SteadyStateDetector.read(in, size);
    kalman.streak = (parts & STREAK) == 0 ? StepStreak.NONE : StepStreak.read(in);
    return kalman;
  }
}
