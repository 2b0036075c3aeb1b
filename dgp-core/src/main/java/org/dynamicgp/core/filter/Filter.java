package org.dynamicgp.core.filter;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.kalman.Belief;
import org.dynamicgp.core.internal.kalman.Conflict;
import org.dynamicgp.core.internal.kalman.Kalman;
import org.dynamicgp.core.internal.kalman.Overflow;
import org.dynamicgp.core.internal.kalman.Step;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.jspecify.annotations.Nullable;

/**
 * The projected DGP: a Kalman filter on the coefficients. It starts at step 0 with the prior. At
 * each step, {@link #update} on the readings, if there are any, and then {@link #predict}.
 *
 * <p>It keeps no history. A call that throws leaves it as it was. Not safe for use by several
 * threads; its estimates are.
 */
public final class Filter implements Estimator {
  private final ProjectedModel model;
  private final Steps steps;
  private final Measurements measurements;
  private final Kalman kalman;
  private final Innovations innovations;
  private @Nullable Consumer<Operation> listener;
  private long step;

  /** The time since the prior, in units of dt. */
  private double elapsed;

  /** Starts from the model's prior. */
  public Filter(ProjectedModel model) {
    this(model, Innovations.IGNORE);
  }

  /** Starts from the model's prior, and reports the log-likelihood's terms. A copy does not. */
  public Filter(ProjectedModel model, Innovations innovations) {
    this.model = model;
    this.innovations = innovations;
    steps = new Steps(model);
    measurements = new Measurements(model);
    kalman = new Kalman(model.priorMean(), model.priorCovariance(), steps.undisturbed());
  }

  private Filter(ProjectedModel model, Steps steps, Kalman kalman, long step, double elapsed) {
    this.model = model;
    this.steps = steps;
    this.measurements = new Measurements(model);
    this.kalman = kalman;
    this.innovations = Innovations.IGNORE;
    this.step = step;
    this.elapsed = elapsed;
  }

  /** Conditions on readings of the current step, and returns this filter. */
  public Filter update(Reading... readings) {
    return update(List.of(readings));
  }

  /**
   * Conditions on readings of the current step, and returns this filter. Missing values are
   * skipped. Noise is correlated only among the readings of one call.
   *
   * @throws InputException if a sensor is outside the domain, or exact readings contradict
   */
  @Override
  public Filter update(List<Reading> readings) {
    List<Reading> present = Measurements.present(readings);
    if (present.isEmpty()) {
      return this;
    }
    Measurement measurement = measurements.of(present, elapsed);
    double[] values = measurement.values(present);
    try {
      kalman.update(measurement.observation, values, innovations);
    } catch (Conflict conflict) {
      throw measurement.explain(conflict, present);
    } catch (Overflow e) {
      throw overflow("the readings or the model's variances are too large", e);
    }
    if (listener != null) {
      listener.accept(new Operation.Update(measurement.observation, values));
    }
    return this;
  }

  /** Advances by dt with any known inputs at zero, and returns this filter. */
  public Filter predict() {
    return predict(1);
  }

  /**
   * Advances by a share of dt, above 0 and at most 1, and returns this filter. The step uses the
   * kernel of its own length, and that share of the disturbance and of the inputs.
   *
   * @param inputs the value of each known input during the step; none means that all are zero
   */
  @Override
  public Filter predict(double share, double... inputs) {
    if (!(share > 0 && share <= 1)) {
      throw new InputException(
          "a step's share of dt is " + Text.number(share) + ", but must be above 0 and at most 1");
    }
    Step next = steps.of(share);
    double[] shift = steps.shift(model.model().inputAmounts(share, inputs));
    try {
      kalman.predict(next, shift);
    } catch (Overflow e) {
      throw overflow("the dynamics make the field grow faster than the readings can follow", e);
    }
    if (listener != null) {
      listener.accept(new Operation.Predict(next, shift));
    }
    step++;
    elapsed += share;
    return this;
  }

  /** Returns the estimate of the current step. Later calls to the filter do not change it. */
  @Override
  public Estimate estimate() {
    return estimate(belief());
  }

  /** Returns the estimate of the current step if its state had this distribution. */
  Estimate estimate(Belief belief) {
    return new Estimate(model, belief);
  }

  Belief belief() {
    return kalman.belief();
  }

  /** Reports each operation on the state to a listener from now on, or with null to none. */
  void listen(@Nullable Consumer<Operation> listener) {
    this.listener = listener;
  }

  @Override
  public Model model() {
    return model.model();
  }

  ProjectedModel projected() {
    return model;
  }

  /** Returns a filter that continues from here without changing this one, on the same thread. */
  @Override
  public Filter copy() {
    return new Filter(model, steps, kalman.copy(), step, elapsed);
  }

  /** Returns the number of predictions so far. */
  public long step() {
    return step;
  }

  /** Returns the log density of all readings so far. An exact repeat of a known value adds 0. */
  @Override
  public double logLikelihood() {
    return kalman.logLikelihood();
  }

  /** Writes all that {@link #read} needs to continue with the same numbers. */
  void write(DataOutput out) throws IOException {
    out.writeLong(step);
    out.writeDouble(elapsed);
    kalman.write(out);
  }

  static Filter read(DataInput in, ProjectedModel model) throws IOException {
    long step = in.readLong();
    double elapsed = in.readDouble();
    return new Filter(model, new Steps(model), Kalman.read(in, model.size()), step, elapsed);
  }

  private InputException overflow(String cause, Overflow e) {
    return new InputException("the estimate overflows at step " + step + ": " + cause, e);
  }
}
