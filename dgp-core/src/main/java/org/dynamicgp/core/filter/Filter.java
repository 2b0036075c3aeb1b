package org.dynamicgp.core.filter;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Precision;
import org.dynamicgp.core.internal.kalman.ConflictException;
import org.dynamicgp.core.internal.kalman.GaussianState;
import org.dynamicgp.core.internal.kalman.KalmanFilter;
import org.dynamicgp.core.internal.kalman.Operation;
import org.dynamicgp.core.internal.kalman.OverflowException;
import org.dynamicgp.core.internal.kalman.StateDistribution;
import org.dynamicgp.core.internal.statespace.Design;
import org.dynamicgp.core.internal.statespace.StateLayout;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.time.TimeStep;
import org.jspecify.annotations.Nullable;

/**
 * The projected DGP: a Kalman filter with a dense covariance. It starts at step 0 with the prior.
 * At each step, {@link #update} on the readings, if there are any, and then {@link #predict}.
 *
 * <p>It keeps no history. A call that throws leaves it as it was. Not safe for use by several
 * threads; its estimates are.
 */
public final class Filter implements Estimator {
  private final ProjectedModel model;
  private final MeasurementCache measurements;
  private final Innovations innovations;

  /** Where the operations on the state are noted for the smoother; null if they are not. */
  private @Nullable List<Operation> tape;

  /** Whether the tape also gets what each update did. */
  private boolean tapesCorrections;

  private StateLayout layout;
  private KalmanFilter kalman;
  private long step;

  /** The time since the prior, in units of dt. */
  private double elapsed;

  /** Whether the prior has been given the known signals, and the values that the ends hold. */
  private boolean begun;

  /** What the transform of the readings adds to the log-likelihood. */
  private double logJacobian;

  /** Starts from the model's prior. */
  public Filter(ProjectedModel model) {
    this(model, Innovations.IGNORE);
  }

  /** Starts from the model's prior, and reports the log-likelihood's terms. A copy does not. */
  public Filter(ProjectedModel model, Innovations innovations) {
    this(model, StateLayout.of(model), innovations);
  }

  /**
   * Returns a filter that is good only for the likelihood of readings by some sensors. If the field
   * neither moves nor spreads, and the sensors are fewer than the coefficients, its cost follows
   * their number.
   */
  public static Filter forLikelihood(
      ProjectedModel model, Innovations innovations, List<Sensor> sensors) {
    return new Filter(
        model, StateLayout.ofSensors(model, SensorSet.distinct(sensors).group), innovations);
  }

  private Filter(ProjectedModel model, StateLayout layout, Innovations innovations) {
    this(model, layout, layout.prior(), innovations, 0, 0);
  }

  private Filter(
      ProjectedModel model,
      StateLayout layout,
      KalmanFilter kalman,
      Innovations innovations,
      long step,
      double elapsed) {
    this.model = model;
    this.layout = layout;
    this.kalman = kalman;
    this.innovations = innovations;
    this.step = step;
    this.elapsed = elapsed;
    measurements = new MeasurementCache(model.model());
  }

  @Override
  public void begin(TimeStep first) {
    if (!begun) {
      StateLayout.Regrouping start = layout.begin(first);
      kalman = kalman.after(start.operations());
      layout = start.next();
      if (tape != null) {
        tape.addAll(start.operations());
      }
      begun = true;
    }
  }

  /** Begins without signals, if nobody has done so with them. */
  private void begin() {
    if (!begun) {
      begin(TimeStep.of(0, 1, model.model().dt()));
    }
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
    List<Reading> given = MeasurementCache.present(readings, layout);
    if (given.isEmpty()) {
      return this;
    }
    TransformedReadings transformed = TransformedReadings.of(model().transform(), given);
    List<Reading> present = transformed.readings();
    begin();
    StateLayout.Regrouping room = layout.admit(measurements.sensors(present));
    KalmanFilter next = kalman.after(room.operations());
    // y = C z + w, where w has the covariance W
    Measurement measurement = measurements.measurement(room.next());
    double[] y = measurement.values(present);
    try {
      // S = C Ψ Cᵀ + W,  K = Ψ Cᵀ S⁻¹,  z ← z + K (y − C z),  Ψ ← Ψ − K S Kᵀ
      next.update(measurement.observation, y, innovations);
    } catch (ConflictException conflict) {
      throw measurement.explain(conflict, present);
    } catch (OverflowException e) {
      throw overflow("the readings or the model's variances are too large", e);
    }
    kalman = next;
    layout = room.next();
    logJacobian += transformed.logJacobian();
    if (tape != null) {
      measurements.keep();
      tape.addAll(room.operations());
      tape.add(
          new Operation.Update(
              measurement.observation, y, tapesCorrections ? kalman.lastCorrection() : null));
    }
    return this;
  }

  /** Makes room for the offsets of some readings' sensors now, ahead of their update. */
  void admit(List<Reading> readings) {
    StateLayout.Regrouping room = layout.admit(measurements.sensors(Reading.present(readings)));
    kalman = kalman.after(room.operations());
    layout = room.next();
  }

  /** Advances by dt with any known inputs at zero, and returns this filter. */
  public Filter predict() {
    return predict(1);
  }

  /**
   * Advances by a share of dt, above 0 and at most 1, and returns this filter. The step uses the
   * kernel of its own length, and that share of the disturbance and of the inputs. It begins where
   * the earlier predictions have ended, and has no signals.
   *
   * @param inputs the value of each known input during the step; none means that all are zero
   */
  @Override
  public Filter predict(double share, double... inputs) {
    double dt = model.model().dt();
    return predict(TimeStep.of(elapsed * dt, share, dt).withInputs(inputs));
  }

  @Override
  public Filter predict(TimeStep span) {
    model.model().requireOwnStep(span);
    begin(span);
    StateLayout.Prediction prediction = layout.advance(span, kalman.mean());
    try {
      // z ← A z + b,  Ψ ← A Ψ Aᵀ + Λ_v
      kalman.predict(prediction.step());
    } catch (OverflowException e) {
      throw overflow("the dynamics make the field grow faster than the readings can follow", e);
    }
    layout = prediction.next();
    step++;
    elapsed += span.share();
    if (tape != null) {
      tape.add(prediction.step());
    }
    return this;
  }

  /** Returns the estimate of the current step. Later calls to the filter do not change it. */
  @Override
  public Estimate estimate() {
    begin();
    return estimate(belief());
  }

  /** The mean and the variance of what the sensor of each reading would read without its noise. */
  @SuppressWarnings("ArrayRecordComponent")
  record Marginals(double[] means, double[] variances) {}

  /** Predicts readings on the model's scale, and keeps the work that their update would repeat. */
  Marginals preview(List<Reading> readings) {
    begin();
    Design design =
        layout.observe(measurements.sensors(MeasurementCache.present(readings, layout)));
    return new Marginals(design.means(kalman.mean()), design.previewVariances(kalman));
  }

  /** Returns the estimate of the current step if its state had this distribution. */
  Estimate estimate(StateDistribution state) {
    return new Estimate(model, layout, state);
  }

  GaussianState belief() {
    return kalman.belief();
  }

  /** Goes through a stage, and returns the operations that this did on the state. */
  List<Operation> record(Stage stage) {
    return record(stage, unused -> {});
  }

  /** Returns a copy whose records also say what each update did. */
  Filter recordingCorrections() {
    Filter copy = copy();
    copy.tapesCorrections = true;
    return copy;
  }

  /** Does the same, and offers the estimate between the prediction and the update. */
  List<Operation> record(Stage stage, Consumer<Supplier<Posterior>> predicted) {
    List<Operation> operations = new ArrayList<>();
    tape = operations;
    try {
      stage.predict(this);
      predicted.accept(this::estimate);
      stage.update(this);
    } finally {
      tape = null;
    }
    return operations;
  }

  @Override
  public Model model() {
    return model.model();
  }

  /** Returns the model as matrices on the filter's basis. */
  public ProjectedModel projected() {
    return model;
  }

  /** Returns a filter that continues from here without changing this one, on the same thread. */
  @Override
  public Filter copy() {
    Filter copy = new Filter(model, layout, kalman.copy(), Innovations.IGNORE, step, elapsed);
    copy.begun = begun;
    copy.logJacobian = logJacobian;
    return copy;
  }

  /** Returns the number of predictions so far. */
  public long step() {
    return step;
  }

  /** Returns the log density of all readings so far. An exact repeat of a known value adds 0. */
  @Override
  public double logLikelihood() {
    return kalman.logLikelihood() + logJacobian;
  }

  @Override
  public List<Warning> diagnostics() {
    return Stream.of(
            model.diagnostics(), layout.diagnostics(), Precision.unresolved(kalman.unresolved()))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  @Override
  public byte[] save(byte[] note) {
    return StateCodec.of(this).encode(this, note);
  }

  /** Writes all that {@link #read} needs to continue with the same numbers. */
  void write(DataOutput out) throws IOException {
    out.writeLong(step);
    out.writeDouble(elapsed);
    if (needsBeginning(model)) {
      out.writeBoolean(begun);
    }
    if (!model().transform().isNone()) {
      out.writeDouble(logJacobian);
    }
    layout.write(out);
    kalman.write(out);
  }

  static Filter read(DataInput in, ProjectedModel model) throws IOException {
    long step = in.readLong();
    double elapsed = in.readDouble();
    boolean begun = !needsBeginning(model) || in.readBoolean();
    double logJacobian = model.model().transform().isNone() ? 0 : in.readDouble();
    StateLayout layout = StateLayout.of(model).read(in);
    Filter filter =
        new Filter(
            model, layout, KalmanFilter.read(in, layout.size()), Innovations.IGNORE, step, elapsed);
    filter.begun = begun;
    filter.logJacobian = logJacobian;
    return filter;
  }

  /** Any other model has nothing to begin with, and its saved state does not mention that. */
  private static boolean needsBeginning(ProjectedModel model) {
    return model.model().ends().stream().anyMatch(End::holdsValue)
        || model.model().effects().isPresent();
  }

  private InputException overflow(String cause, OverflowException e) {
    return new InputException("the estimate overflows at step " + step + ": " + cause, e);
  }
}
