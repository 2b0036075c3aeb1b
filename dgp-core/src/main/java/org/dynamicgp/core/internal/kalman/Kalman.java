package org.dynamicgp.core.internal.kalman;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A running Kalman filter. A call that throws leaves it as it was. A step allocates no matrix,
 * unless {@link #belief} has given one away.
 */
public final class Kalman {
  private final Workspace work = new Workspace();
  private final Cycle cycle = new Cycle();
  private Belief belief;
  private Settling settling = Settling.NONE;

  /**
   * Starts from a Gaussian distribution, whose arrays it does not change.
   *
   * @param undisturbed whether the steps will add no covariance
   */
  public Kalman(double[] mean, DMatrixRMaj covariance, boolean undisturbed) {
    CovarianceForm prior = new CovarianceForm(covariance, 0);
    belief = new Belief(mean, undisturbed ? SquareRootForm.of(prior, true) : prior.keep(), 0, 0);
  }

  /** Continues from where another filter was, independently of it, and equal to round-off. */
  public Kalman(Belief belief) {
    this.belief = belief;
  }

  /** Returns a filter that continues with the same bits, independently of this one. */
  public Kalman copy() {
    Kalman copy = new Kalman(belief());
    copy.settling = settling;
    return copy;
  }

  /**
   * Advances by one step.
   *
   * @param shift what known inputs add to the mean, or null
   * @throws Overflow if the result is not finite
   */
  public void predict(Step step, double @Nullable [] shift) {
    // z ← A z + shift,  Ψ ← A Ψ Aᵀ + Λ_v
    double[] mean = step.transition.apply(belief.mean);
    if (shift != null) {
      Dense.axpy(1, shift, 0, mean, 0, shift.length);
    }
    Form form = cycle.find(belief.form, step);
    if (form == null) {
      form = belief.form.predict(step, work);
      cycle.extend(belief.form, step, form);
    }
    commit(new Belief(mean, form, belief.logLikelihood, belief.surprise));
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
    if (observation.size() == 0) {
      return;
    }
    Settling next = settling.after(belief.form);
    Form steady = next.steady();
    Form prior = steady == null ? belief.form : steady;
    Information information = observation.information();
    if (information == null || !prior.admits(information)) {
      Form form = condition(prior, observation, steady != null);
      commit(work.gain.correct(belief, observation, values, form, innovations));
    } else {
      Information.Values fewer = information.summarise(values, belief.mean);
      Form form = condition(prior, information.summary, steady != null);
      commit(
          work.gain
              .correct(belief, information.summary, fewer.values(), form, innovations)
              .plusLogLikelihood(fewer.logDensity(innovations)));
    }
    settling = next;
  }

  /** Returns the covariance given the readings, and leaves their gain in the workspace. */
  private Form condition(Form prior, Observation observation, boolean steady) {
    Form form = cycle.find(prior, observation);
    if (form != null) {
      return form;
    }
    cycle.clear();
    work.gain.reset(observation);
    form = prior;
    for (int first = 0, size = Batch.size(observation); first < observation.size(); first += size) {
      Form before = form;
      Batch batch = new Batch(observation, first, Math.min(size, observation.size() - first));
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

  private void commit(Belief next) {
    if (!next.finite()) {
      throw new Overflow();
    }
    if (next.form != belief.form) {
      work.recycle(belief.form);
    }
    belief = next;
  }

  /** Appends coefficients that are known to be zero, up to this number in all. */
  public void grow(int size) {
    if (size != belief.mean.length) {
      double[] mean = Arrays.copyOf(belief.mean, size);
      belief = new Belief(mean, belief.form.grow(size), belief.logLikelihood, belief.surprise);
      settling = Settling.NONE;
    }
  }

  /** Returns the present distribution, which later calls do not change. It copies nothing. */
  public Belief belief() {
    belief.form.keep();
    return belief;
  }

  /** Returns the log density of all readings so far. */
  public double logLikelihood() {
    return belief.logLikelihood;
  }

  /** Writes all that {@link #read} needs to continue with the same bits. */
  public void write(DataOutput out) throws IOException {
    Doubles.write(out, belief.mean);
    out.writeBoolean(belief.form instanceof SquareRootForm);
    belief.form.write(out);
    out.writeDouble(belief.logLikelihood);
    out.writeDouble(belief.surprise);
    settling.write(out);
  }

  /** Reads a filter of this many coefficients. */
  public static Kalman read(DataInput in, int size) throws IOException {
    double[] mean = Doubles.read(in, size, 1, 1).data;
    Form form = in.readBoolean() ? SquareRootForm.read(in, size) : CovarianceForm.read(in, size);
    Kalman kalman = new Kalman(new Belief(mean, form, in.readDouble(), in.readDouble()));
    kalman.settling = Settling.read(in, size);
    return kalman;
  }
}
