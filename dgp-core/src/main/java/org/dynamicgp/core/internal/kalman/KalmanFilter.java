package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/**
 * A running Kalman filter. A call that throws leaves it as it was. A step allocates no matrix,
 * unless {@link #belief} has given one away.
 */
public final class KalmanFilter {
  private final KalmanWorkspace work = new KalmanWorkspace();
  private final SteadyCycle cycle = new SteadyCycle();
  private GaussianState belief;
  private SteadyStateDetector settling = SteadyStateDetector.NONE;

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
    StoredCovariance form = cycle.find(belief.form, step);
    if (form == null) {
      form = belief.form.predict(step, work);
      cycle.extend(belief.form, step, form);
    }
    commit(belief.movedTo(mean, form));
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
    SteadyStateDetector next = settling.after(belief.form);
    StoredCovariance steady = next.steady();
    StoredCovariance prior = steady == null ? belief.form : steady;
    InformationForm information = observation.information();
    if (information == null || !prior.admits(information)) {
      StoredCovariance form = condition(prior, observation, steady != null);
      commit(work.gain.correct(belief, observation, values, form, innovations));
    } else {
      InformationForm.Values fewer = information.summarise(values, belief.mean);
      StoredCovariance form = condition(prior, information.summary, steady != null);
      commit(
          work.gain
              .correct(belief, information.summary, fewer.values(), form, innovations)
              .plusLogLikelihood(fewer.logDensity(innovations)));
    }
    settling = next;
  }

  /** Returns the covariance given the readings, and leaves their gain in the workspace. */
  private StoredCovariance condition(
      StoredCovariance prior, Observation observation, boolean steady) {
    StoredCovariance form = cycle.find(prior, observation);
    if (form != null) {
      return form;
    }
    cycle.clear();
    work.gain.reset(observation);
    form = prior;
    for (int first = 0, size = ObservationBatch.size(observation);
        first < observation.size();
        first += size) {
      StoredCovariance before = form;
      ObservationBatch batch =
          new ObservationBatch(observation, first, Math.min(size, observation.size() - first));
      form = before.update(batch, work);
      if (before != prior) {
        work.recycle(before);
      }
    }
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
      work.recycle(belief.form);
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
    out.writeBoolean(belief.form instanceof SquareRootForm);
    belief.form.write(out);
    out.writeDouble(belief.logLikelihood);
    out.writeDouble(belief.surprise);
    settling.write(out);
  }

  /** Reads a filter of this many coefficients. */
  public static KalmanFilter read(DataInput in, int size) throws IOException {
    double[] mean = MatrixCodec.read(in, size, 1, 1).data;
    StoredCovariance form =
        in.readBoolean() ? SquareRootForm.read(in, size) : CovarianceForm.read(in, size);
    KalmanFilter kalman =
        new KalmanFilter(new GaussianState(mean, form, in.readDouble(), in.readDouble()));
    kalman.settling = SteadyStateDetector.read(in, size);
    return kalman;
  }
}
