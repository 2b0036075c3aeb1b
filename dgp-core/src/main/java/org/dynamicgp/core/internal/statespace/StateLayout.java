package org.dynamicgp.core.internal.statespace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.kalman.KalmanFilter;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.Operation;
import org.dynamicgp.core.internal.kalman.StateDistribution;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The blocks of a filter's state at one time, with their sizes and their order. It turns what each
 * block says about its own entries into operations on the whole state, so a filter need not know
 * what the entries mean. Immutable; a layout that does not change returns itself.
 */
public final class StateLayout {
  private final List<StateBlock> blocks;

  /** Where the model's own coefficients are in the field's block, which may hold further ones. */
  private final int[] places;

  /** Where each block starts, followed by the length of the state. */
  private final int[] starts;

  private final StepCache<LinearStep> steps = new StepCache<>();

  /** The layout at the end of a step, and the step of the whole state. */
  public record Prediction(StateLayout next, LinearStep step) {}

  /**
   * A layout that is ready for the start or for some readings, and the operations that take a state
   * there.
   */
  public record Regrouping(StateLayout next, List<Operation> operations) {}

  /** Takes blocks of which the first is the field's. */
  StateLayout(List<StateBlock> blocks, int[] places) {
    this.blocks = blocks;
    this.places = places;
    starts = new int[blocks.size() + 1];
    for (int k = 0; k < blocks.size(); k++) {
      starts[k + 1] = starts[k] + blocks.get(k).size();
    }
  }

  /** Returns a model's layout at the start. This is the one place that chooses the blocks. */
  public static StateLayout of(ProjectedModel model) {
    ResidualAugmentation augmentation =
        ResidualAugmentation.isNeeded(model)
            ? model.derived(ResidualAugmentation.class, ResidualAugmentation::new)
            : null;
    ProjectedModel field = augmentation == null ? model : augmentation.field;
    List<StateBlock> blocks = drivenField(field);
    if (!model.model().offsets().isEmpty()) {
      blocks.add(OffsetBlock.first(model.model().offsets()));
    }
    if (augmentation != null) {
      blocks.add(ResidualBlock.first(augmentation));
    }
    return new StateLayout(
        blocks,
        augmentation == null
            ? IntStream.range(0, model.size()).toArray()
            : augmentation.residual.places);
  }

  /**
   * Returns the layout of the start for a state that only has to give the likelihood of readings by
   * some sensors, which all read different things. It may hold their values in place of the
   * coefficients.
   */
  public static StateLayout ofSensors(ProjectedModel model, SensorGroup sensors) {
    StateLayout whole = of(model);
    FieldBlock field = (FieldBlock) whole.blocks.get(0);
    boolean leaks =
        whole.blocks.stream()
            .anyMatch(
                block ->
                    block instanceof ResidualBlock residual
                        && residual.augmentation().residual.leaks());
    if (leaks || !SensedFieldBlock.suits(field.projected(), sensors.size())) {
      return whole;
    }
    List<StateBlock> blocks = new ArrayList<>(whole.blocks);
    blocks.set(0, new SensedFieldBlock(field, sensors));
    return new StateLayout(blocks, new int[0]);
  }

  /**
   * Returns the layout of the field on its basis and of the signals, without offsets or a residual.
   */
  public static StateLayout ofField(ProjectedModel model) {
    return new StateLayout(drivenField(model), IntStream.range(0, model.size()).toArray());
  }

  /** Returns the layout of a model's offsets alone. */
  public static StateLayout ofOffsets(Model model) {
    return new StateLayout(List.of(OffsetBlock.first(model.offsets())), new int[0]);
  }

  private static List<StateBlock> drivenField(ProjectedModel field) {
    Forcing forcing = new Forcing(field);
    Projection projection = new Projection(field.model(), field.basis());
    List<StateBlock> blocks = new ArrayList<>();
    Evolution evolution = Evolution.of(field, forcing, projection);
    blocks.add(new FieldBlock(field, evolution));
    if (FieldDrives.exist(field.model())) {
      SignalStates signals = new SignalStates(field.model());
      blocks.add(
          SignalBlock.first(
              field.model(),
              signals,
              new FieldDrives(field, signals, forcing, projection, evolution)));
    }
    return blocks;
  }

  /** Returns the length of the state. */
  public int size() {
    return starts[blocks.size()];
  }

  /** Returns a filter that stands at the prior, for the layout of the start. */
  public KalmanFilter prior() {
    double[] mean =
        blocks.stream().map(StateBlock::priorMean).flatMapToDouble(Arrays::stream).toArray();
    DMatrixRMaj covariance = new DMatrixRMaj(size(), size());
    for (int k = 0; k < blocks.size(); k++) {
      CommonOps_DDRM.insert(blocks.get(k).priorCovariance(), covariance, starts[k], starts[k]);
    }
    return new KalmanFilter(mean, covariance, blocks.stream().noneMatch(StateBlock::disturbed));
  }

  /** Returns the step of a state that has this mean. */
  public Prediction advance(TimeStep step, double[] mean) {
    return advance(step, new BlockMeans(blocks, mean, false));
  }

  /** Returns a step that need hold for this one state alone, which can be cheaper. */
  public Prediction advanceKnown(TimeStep step, double[] state) {
    return advance(step, new BlockMeans(blocks, state, true));
  }

  private Prediction advance(TimeStep step, BlockMeans means) {
    if (blocks.size() == 1) {
      // The block's own matrices are passed on, so that the filter recognises those of earlier
      // steps.
      StateBlock.Step only = blocks.get(0).advance(step, means);
      return new Prediction(with(0, only.next()), only.own());
    }
    StateLayout next = this;
    List<StateBlock.Step> parts = new ArrayList<>();
    for (int k = 0; k < blocks.size(); k++) {
      parts.add(blocks.get(k).advance(step, means));
      next = next.with(k, parts.get(k).next());
    }
    StepAssembly whole = assembly(parts);
    return new Prediction(next, steps.get(whole.key(), whole::matrices).withShift(whole.shift()));
  }

  /**
   * Returns the layout and the prior's operations once the known signals of the start are there.
   */
  public Regrouping begin(TimeStep first) {
    StateLayout next = this;
    for (int k = 0; k < blocks.size(); k++) {
      next = next.with(k, blocks.get(k).atStart(first));
    }
    List<List<StateBlock.Adjustment>> all =
        blocks.stream().map(block -> block.begin(first).stream().toList()).toList();
    return new Regrouping(
        next,
        all.stream().allMatch(List::isEmpty)
            ? List.of()
            : List.of(whole(k -> StepAssembly.rest(blocks.get(k), all.get(k)))));
  }

  private StepAssembly assembly(List<StateBlock.Step> parts) {
    return new StepAssembly(blocks.stream().map(StateBlock::name).toList(), starts, parts);
  }

  private LinearStep whole(IntFunction<StateBlock.Step> parts) {
    StepAssembly whole = assembly(IntStream.range(0, blocks.size()).mapToObj(parts).toList());
    return whole.matrices().withShift(whole.shift());
  }

  /** Returns the step of a state in which one block alone takes a step. */
  private LinearStep alone(int index, LinearStep step) {
    return whole(
        k ->
            k == index
                ? new StateBlock.Step(blocks.get(k), step, List.of())
                : StepAssembly.rest(blocks.get(k), List.of()));
  }

  /** Makes room in the state for readings by some sensors. */
  public Regrouping admit(SensorGroup sensors) {
    StateLayout next = this;
    List<Operation> operations = new ArrayList<>(0);
    for (int k = 0; k < blocks.size(); k++) {
      StateBlock.Admission admission = blocks.get(k).admit(sensors);
      int added = admission.next().size() - blocks.get(k).size();
      if (added > 0) {
        operations.add(new Operation.Insertion(next.starts[k + 1], added));
      }
      next = next.with(k, admission.next());
      if (admission.step() != null) {
        operations.add(next.alone(k, admission.step()));
      }
    }
    return new Regrouping(next, operations);
  }

  /** Returns what some sensors read of the state. */
  public Design observe(SensorGroup sensors) {
    return blocks.size() == 1
        ? blocks.get(0).observe(sensors)
        : sensors.prepared(
            StateLayout.class,
            this,
            Design.class,
            () -> Design.join(blocks.stream().map(block -> block.observe(sensors)).toList()));
  }

  /** Returns the unknown signals and the offsets, with what each reads of the whole state. */
  public List<StateBlock.Quantities> quantities() {
    List<StateBlock.Quantities> all = new ArrayList<>();
    for (StateBlock owner : blocks) {
      owner
          .quantities()
          .ifPresent(
              own ->
                  all.add(
                      new StateBlock.Quantities(
                          own.names(),
                          Design.join(
                              blocks.stream()
                                  .map(
                                      block ->
                                          block.equals(owner)
                                              ? own.design()
                                              : Design.zero(own.names().size(), block.size()))
                                  .toList()))));
    }
    return all;
  }

  /**
   * Returns the covariance of what two groups of sensors read, with a row for each of the first.
   */
  public DMatrixRMaj covariance(StateDistribution state, SensorGroup first, SensorGroup second) {
    DMatrixRMaj covariance = state.covariance(observe(first).rows(), observe(second).rows());
    blocks.forEach(block -> block.addRemainder(first, second, covariance));
    return covariance;
  }

  /** Returns the mean of the coefficients on the model's own basis. */
  public double[] coefficients(StateDistribution state) {
    double[] field = Arrays.copyOf(state.mean(), starts[1]);
    blocks.forEach(block -> block.addKnownCoefficients(field));
    return Arrays.stream(places).mapToDouble(i -> field[i]).toArray();
  }

  /** Returns the covariance of the coefficients on the model's own basis. */
  public DMatrixRMaj coefficientCovariance(StateDistribution state) {
    DMatrixRMaj all = state.covariance();
    return places.length == size()
        ? all
        : Matrices.build(
            places.length, places.length, (i, j) -> all.unsafe_get(places[i], places[j]));
  }

  /** Returns about how many numbers an update holds for each of so many readings. */
  public long numbersPerReading(int readings) {
    return blocks.stream().mapToLong(block -> block.numbersPerReading(readings)).sum();
  }

  /** Returns what the user should know about the steps so far. */
  public List<Warning> diagnostics() {
    return blocks.stream().flatMap(block -> block.diagnostics().stream()).toList();
  }

  /** Writes whatever distinguishes this layout from that of the start. */
  public void write(DataOutput out) throws IOException {
    for (StateBlock block : blocks) {
      block.write(out);
    }
  }

  /**
   * Returns the layout that {@link #write} has written. This is called on the layout of the start.
   */
  public StateLayout read(DataInput in) throws IOException {
    StateLayout read = this;
    for (int k = 0; k < blocks.size(); k++) {
      read = read.with(k, blocks.get(k).read(in));
    }
    return read;
  }

  @SuppressWarnings("ReferenceEquality")
  private StateLayout with(int index, StateBlock block) {
    if (block == blocks.get(index)) {
      return this;
    }
    List<StateBlock> changed = new ArrayList<>(blocks);
    changed.set(index, block);
    return new StateLayout(changed, places);
  }
}
