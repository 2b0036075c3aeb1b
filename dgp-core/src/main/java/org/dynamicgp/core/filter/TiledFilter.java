package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.statespace.Design;
import org.dynamicgp.core.internal.tiled.TileShape;
import org.dynamicgp.core.internal.tiled.TiledModel;
import org.dynamicgp.core.internal.tiled.TiledPrediction;
import org.dynamicgp.core.internal.tiled.TiledState;
import org.dynamicgp.core.internal.tiled.TiledUpdate;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.time.TimeStep;
import org.jspecify.annotations.Nullable;

/**
 * An approximate Kalman filter for a basis of very many bins or hats, whose time and memory grow in
 * proportion to their number. The mean is that of all coefficients, and each tile keeps the dense
 * covariance of its own. The tiles overlap, and move with the flow.
 *
 * <p>It is not safe for use by several threads; its estimates are. To save memory it lets go of its
 * state during a step, so it cannot go on after an overflow or a loss of precision.
 *
 * <p>Users do not need it, because {@code Method.tiled} starts one.
 */
public final class TiledFilter implements Estimator {
  /** A saved state is one array, and is copied once while it is written. */
  private static final double LARGEST_STATE = 2e9;

  /** Two states need this much more than their own bytes while one of them takes a step. */
  private static final double ROOM_TO_WORK = 1.2;

  private final TiledModel model;
  private final TileShape asked;

  /** The model whose flow the tiles follow. */
  private TiledModel guide;

  private final Innovations innovations;
  private final MeasurementCache measurements;

  /** Null until the filter has begun, and after a step that has failed. */
  private @Nullable TiledState state;

  private boolean begun;

  /** In a copy, the bytes of the state that the original still holds. */
  private double bytesOfOriginal;

  /** The time since the prior, in units of dt. */
  private double elapsed;

  private double logLikelihood;

  /** The first sign that the tiles do not suit the run. */
  private Optional<Warning> misfit = Optional.empty();

  /**
   * Starts from a model's prior.
   *
   * @param cores the functions of a tile on each axis, or one number for all; none to have it
   *     chosen
   * @param halos the same for those that it has on each side besides
   */
  public TiledFilter(
      Model model, Basis basis, List<Integer> cores, List<Integer> halos, Innovations innovations) {
    this(new TiledModel(model, basis), new TileShape(cores, halos), innovations);
    Stream.concat(cores.stream(), halos.stream())
        .forEach(size -> Require.atLeast("a tile or a halo", size, 1));
  }

  private TiledFilter(TiledModel model, TileShape asked, Innovations innovations) {
    this.model = model;
    this.asked = asked;
    guide = model;
    this.innovations = innovations;
    measurements = new MeasurementCache(model.model);
  }

  /**
   * Makes the tiles move as those of another filter on the same basis do, and returns this. The
   * likelihood jumps a little whenever a tile's path changes, so the trials of a fit share theirs.
   */
  public TiledFilter following(TiledFilter other) {
    guide = other.model;
    return this;
  }

  /** Returns the basis of the whole domain. */
  public Basis basis() {
    return model.basis;
  }

  /** Returns by how many functions along each axis a step moves the middle of the domain. */
  public double[] drift() {
    return model.drift();
  }

  @Override
  public Model model() {
    return model.model;
  }

  @Override
  public void begin(TimeStep first) {
    if (!begun) {
      state = model.prior(asked, first);
      begun = true;
    }
  }

  private TiledState state() {
    begin(TimeStep.of(0, 1, model().dt()));
    if (state == null) {
      throw new IllegalStateException("the filter cannot go on after a step that has failed");
    }
    return state;
  }

  @Override
  public TiledFilter update(List<Reading> readings) {
    TransformedReadings transformed =
        TransformedReadings.of(model().transform(), Reading.present(readings));
    List<Reading> present = transformed.readings();
    if (present.isEmpty()) {
      return this;
    }
    Design design =
        TiledEstimate.design(
            model, present.stream().map(Reading::sensor).toList(), measurements.sensors(present));
    Measurement measurement = new Measurement(model().noise(), present, design);
    TiledUpdate update =
        new TiledUpdate(
            state(),
            measurement.observation,
            measurement.values(present),
            i -> TiledEstimate.tooWide(present.get(i).sensor()),
            i ->
                new InputException(
                    present.get(i)
                        + " and its neighbours are too exact for the tiled method, whose round-off"
                        + " is then larger than their noise; give them more noise, or a narrower"
                        + " prior"));
    state = null;
    state =
        update.run(
            (standardised, variance, count) -> {
              logLikelihood -=
                  0.5 * (standardised * standardised + count * Math.log(2 * Math.PI * variance));
              innovations.accept(standardised, variance, count);
            });
    logLikelihood += transformed.logJacobian();
    return this;
  }

  @Override
  public TiledFilter predict(double share, double... inputs) {
    double dt = model().dt();
    return predict(TimeStep.of(elapsed * dt, share, dt).withInputs(inputs));
  }

  @Override
  public TiledFilter predict(TimeStep step) {
    model().requireOwnStep(step);
    begin(step);
    if (bytesOfOriginal > 0) {
      Heap.require(
          ROOM_TO_WORK * (bytesOfOriginal + state().bytes()),
          "the tiles of the estimate and of its forecast",
          "give the method a smaller halo");
    }
    TiledPrediction prediction = new TiledPrediction(model, guide, state(), step);
    state = null;
    state = prediction.run();
    elapsed += step.share();
    if (guide.equals(model)) {
      misfit = misfit.or(prediction::wallWarning).or(state::disagreement);
    }
    return this;
  }

  @Override
  public Posterior estimate() {
    return new TiledEstimate(model, state());
  }

  /** Returns a filter that continues from here without changing this one, on the same thread. */
  @Override
  public TiledFilter copy() {
    TiledFilter copy = new TiledFilter(model, asked, Innovations.IGNORE);
    copy.guide = guide;
    copy.state = state;
    copy.begun = begun;
    copy.bytesOfOriginal = state == null ? 0 : state.bytes();
    copy.elapsed = elapsed;
    copy.logLikelihood = logLikelihood;
    copy.misfit = misfit;
    return copy;
  }

  @Override
  public double logLikelihood() {
    return logLikelihood;
  }

  @Override
  public List<Warning> diagnostics() {
    List<Warning> all = new ArrayList<>(model.diagnostics());
    all.addAll(state == null ? List.of() : state.diagnostics());
    if (all.stream().noneMatch(warning -> warning.kind().equals(Warning.Kind.SMALL_TILES))) {
      // Each prediction compares the tiles, but a single frame has none.
      misfit
          .or(() -> elapsed == 0 && state != null ? state.disagreement() : Optional.empty())
          .ifPresent(all::add);
    }
    return all.stream().distinct().toList();
  }

  @Override
  public byte[] save(byte[] note) {
    TiledState saved = state();
    if (saved.bytes() > LARGEST_STATE) {
      throw new InputException(
          "the tiles take "
              + Text.number(saved.bytes() / 1e9, 2)
              + " GB, and a saved state holds 2 GB; give a smaller halo");
    }
    Heap.require(4 * saved.bytes(), "the tiles and their saved state", "give a smaller halo");
    return StateEnvelope.write(
        new ModelSignature(model, asked),
        note,
        out -> {
          out.writeDouble(elapsed);
          out.writeDouble(logLikelihood);
          saved.write(out);
        });
  }

  /**
   * Goes on from a saved state of the same model and tiles, and returns the bytes that were saved
   * with it.
   *
   * @throws InputException if the state is damaged, from a later release, or of another model
   */
  public byte[] restore(byte[] saved) {
    return StateEnvelope.read(
        new ModelSignature(model, asked),
        saved,
        (in, note) -> {
          double time = in.readDouble();
          double sum = in.readDouble();
          state = TiledState.read(in, model);
          elapsed = time;
          logLikelihood = sum;
          begun = true;
          return note;
        });
  }
}
