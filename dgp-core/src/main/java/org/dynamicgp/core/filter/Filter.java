package org.dynamicgp.core.filter;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
 * each step, {@link #update} on the readings, if there are any, and then {@link #predict}. Under
 * {@link org.dynamicgp.core.model.Residual#MODEL} it also accounts for the field outside the basis.
 *
 * <p>It keeps no history. A call that throws leaves it as it was. Not safe for use by several
 * threads; its estimates are.
 */
public final class Filter implements Estimator {
  private final ProjectedModel model;
  private final Steps steps;
  private final Measurements measurements;

  private final Innovations innovations;
  private @Nullable Consumer<Operation> listener;
  private Kalman kalman;
  private @Nullable Outside outside;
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
    outside = Outside.first(model);
    ProjectedModel carried = outside == null ? model : outside.carried(model);
    steps = new Steps(carried);
    measurements = new Measurements(model);
    // With the residual, the state is what the field adds to its known mean.
    double[] mean = outside == null ? model.priorMean() : new double[carried.size()];
    kalman = new Kalman(mean, carried.priorCovariance(), steps.undisturbed());
  }

  private Filter(
      ProjectedModel model,
      Steps steps,
      Kalman kalman,
      @Nullable Outside outside,
      long step,
      double elapsed) {
    this.model = model;
    this.steps = steps;
    this.measurements = new Measurements(model);
    this.kalman = kalman;
    this.outside = outside;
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
    Measurements.requireMemory(
        readings, outside == null ? 3L * model.size() : 8L * outside.sizeAfter(readings.size()));
    List<Reading> present = Measurements.present(readings);
    if (present.isEmpty()) {
      return this;
    }
    if (outside == null) {
      report(condition(kalman, measurements.of(present, listener != null), present));
      return this;
    }
    Outside.Change change = outside.admit(present);
    Step regrouping = change.step();
    List<Operation> done = new ArrayList<>();
    if (regrouping != null) {
      done.add(new Operation.Grow(outside.size(), change.next().size()));
      done.add(new Operation.Predict(regrouping, null));
    }
    Kalman next = done.isEmpty() ? kalman : kalman.copy();
    done.forEach(operation -> operation.repeat(next));
    done.add(condition(next, change.next().measure(model.model().noise(), present), present));
    kalman = next;
    outside = change.next();
    done.forEach(this::report);
    return this;
  }

  private Operation condition(Kalman target, Measurement measurement, List<Reading> present) {
    double[] values = measurement.values(present);
    try {
      target.update(measurement.observation, values, innovations);
    } catch (Conflict conflict) {
      throw measurement.explain(conflict, present);
    } catch (Overflow e) {
      throw overflow("the readings or the model's variances are too large", e);
    }
    return new Operation.Update(measurement.observation, values);
  }

  private void report(Operation operation) {
    if (listener != null) {
      listener.accept(operation);
    }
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
    double[] amounts = model.model().inputAmounts(share, inputs);
    double[] shift = outside == null ? steps.shift(amounts) : null;
    Outside later = null;
    if (outside != null) {
      Outside.Change change = outside.advance(next, share, amounts);
      later = change.next();
      next = Objects.requireNonNull(change.step());
    }
    try {
      kalman.predict(next, shift);
    } catch (Overflow e) {
      throw overflow("the dynamics make the field grow faster than the readings can follow", e);
    }
    report(new Operation.Predict(next, shift));
    outside = later;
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
    return new Estimate(model, belief, outside);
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
    return new Filter(model, steps, kalman.copy(), outside, step, elapsed);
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
    if (outside != null) {
      outside.write(out);
    }
    kalman.write(out);
  }

  static Filter read(DataInput in, ProjectedModel model) throws IOException {
    long step = in.readLong();
    double elapsed = in.readDouble();
    Outside outside = Outside.read(in, model);
    Steps steps = new Steps(outside == null ? model : outside.carried(model));
    Kalman kalman = Kalman.read(in, outside == null ? model.size() : outside.size());
    return new Filter(model, steps, kalman, outside, step, elapsed);
  }

  private InputException overflow(String cause, Overflow e) {
    return new InputException("the estimate overflows at step " + step + ": " + cause, e);
  }
}
