package org.dynamicgp.core.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.kalman.GaussianState;
import org.dynamicgp.core.internal.kalman.KalmanFilter;
import org.dynamicgp.core.internal.kalman.Operation;
import org.dynamicgp.core.internal.smoothing.Adjoint;
import org.dynamicgp.core.internal.smoothing.BackwardLikelihood;
import org.dynamicgp.core.internal.smoothing.CheckpointedReversal;
import org.dynamicgp.core.internal.smoothing.LaterReadings;
import org.ejml.data.DMatrixRMaj;

/**
 * Estimates given all readings, earlier and later. It goes through its stages in order, beside a
 * filter, and corrects that by what the later stages say. Its memory does not grow with the number
 * of stages: it keeps checkpoints, and repeats some of the work between them.
 *
 * <p>{@code Series.smooth} lays out the stages for readings in time. Not safe for use by several
 * threads.
 *
 * <p>Users do not need it to smooth a series of readings, because {@code Series.smooth} builds and
 * runs it for them.
 */
public final class Smoother {
  private static final long MOST_MEMORY = 1L << 29;

  private final List<Stage> stages;
  private final Filter filter;
  private final long budget;

  /** Its positions count the stages backwards from the last. */
  private CheckpointedReversal<Later> reversal;

  private int stage = -1;
  private int frontier;
  private List<Operation> operations = List.of();

  /** Stands before the first stage, where the filter is. The filter is not changed. */
  public Smoother(Filter filter, List<Stage> stages) {
    this(filter, stages, Math.min(MOST_MEMORY, Runtime.getRuntime().maxMemory() / 5));
  }

  Smoother(Filter filter, List<Stage> stages, long budget) {
    this.stages = stages;
    this.filter = filter.copy();
    this.budget = budget;
    if (!filter.model().offsets().isEmpty()) {
      // A sensor's readings also tell of the offsets before its first, its own and its neighbours'.
      stages.forEach(each -> this.filter.admit(each.readings()));
    }
    boolean roomy = Heap.hasRoomForShortcuts(this.filter.belief().mean().length);
    reversal = reversal(roomy ? Adjoint.NONE : BackwardLikelihood.NONE);
  }

  private CheckpointedReversal<Later> reversal(LaterReadings none) {
    return new CheckpointedReversal<>(new Later(0, none), this::goBack, budget);
  }

  /** Moves to the next stage, and returns whether there is one. */
  public boolean next() {
    return next(unused -> {});
  }

  /**
   * Does the same.
   *
   * @param predicted is offered the estimate of the next stage from the earlier readings alone
   */
  public boolean next(Consumer<Supplier<Posterior>> predicted) {
    if (stage + 1 == stages.size()) {
      return false;
    }
    operations = filter.record(stages.get(stage + 1), predicted);
    stage++;
    return true;
  }

  /** Returns the estimate of the present stage. */
  public Estimate estimate() {
    return given(filter, after(stage));
  }

  /**
   * Returns the estimate of a time before the next stage. Ask for that of the present stage first.
   *
   * @param toThere the prediction to that time, without readings
   * @param onwards the rest of the prediction, with the readings of the next stage
   */
  public Estimate estimate(Stage toThere, Stage onwards) {
    Filter there = filter.copy();
    toThere.advance(there);
    return given(
        there, likelihood(after(stage + 1), stage + 1).before(there.copy().record(onwards)));
  }

  /** Returns a filter that goes on from the present stage, such as to forecast after the last. */
  public Filter filter() {
    return filter.copy();
  }

  /**
   * Draws whole histories of the field from the smoothed distribution, jointly over the sensors and
   * over all stages. The smoother must not have moved yet.
   *
   * @return the values by draw, stage and sensor
   */
  public double[][][] sample(Probe probe, int count, RandomGenerator random) {
    if (stage >= 0) {
      throw new IllegalStateException("the smoother has already moved");
    }
    double[][][] draws = new double[Require.atLeast("count", count, 1)][stages.size()][];
    GaussianState[] states = new GaussianState[count];
    Arrays.fill(states, filter.belief());
    reversal = reversal(BackwardLikelihood.NONE);
    while (next()) {
      // Each state is drawn given the one before it, and the readings from its own stage on.
      BackwardLikelihood later = likelihood(after(stage), stage);
      for (int draw = 0; draw < count; draw++) {
        KalmanFilter kalman = new KalmanFilter(states[draw]);
        operations.forEach(operation -> BackwardLikelihood.repeat(operation, kalman));
        later.condition(kalman);
        double[] z =
            GaussianDraws.of(kalman.belief().mean(), kalman.belief().covariance(), 1, random)[0];
        states[draw] = new KalmanFilter(z, new DMatrixRMaj(z.length, z.length), true).belief();
        draws[draw][stage] = filter.estimate(states[draw]).sample(probe, 1, random)[0];
      }
    }
    return draws;
  }

  private static Estimate given(Filter filter, LaterReadings later) {
    return filter.estimate(later.smooth(filter.belief()));
  }

  /** Returns what the stages after one say, in the form that holds for any filter. */
  private BackwardLikelihood likelihood(LaterReadings later, int index) {
    return later
        .likelihood(
            () -> {
              Filter there = filter.copy();
              stages.subList(stage + 1, index + 1).forEach(each -> each.advance(there));
              return there.belief();
            })
        .orElseGet(
            () ->
                likelihood(
                    reversal(BackwardLikelihood.NONE).get(stages.size() - 1 - index).readings(),
                    index));
  }

  /** Returns what the stages after this one say about its state. */
  private LaterReadings after(int index) {
    if (index < frontier || index >= stages.size()) {
      throw new IllegalStateException("the smoother is not at that stage");
    }
    frontier = index;
    return reversal.get(stages.size() - 1 - index).readings();
  }

  private UnaryOperator<Later> goBack(Later from) {
    int top = stages.size() - 1 - from.first();
    CheckpointedReversal<OperationTape> tapes =
        new CheckpointedReversal<>(
            OperationTape.before(stage + 1, filter),
            unused -> tape -> tape.next(stages, top, budget / 12),
            budget);
    Adjoint.Workspace work = new Adjoint.Workspace();
    return later -> {
      int index = stages.size() - 1 - later.first();
      List<Operation> undone = tapes.get(index).at(index);
      Adjoint earlier =
          later.readings() instanceof Adjoint adjoint ? adjoint.before(undone, work) : null;
      return new Later(
          later.first() + 1,
          earlier != null ? earlier : likelihood(later.readings(), index).before(undone));
    };
  }

  private record Later(int first, LaterReadings readings) implements CheckpointedReversal.Link {
    @Override
    public int last() {
      return first;
    }

    @Override
    public long bytes() {
      return 200 + readings.bytes();
    }
  }
}
