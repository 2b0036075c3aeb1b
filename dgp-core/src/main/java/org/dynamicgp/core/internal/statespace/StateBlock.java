package org.dynamicgp.core.internal.statespace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A run of entries in a filter's state, such as the field's coefficients. A block knows how its own
 * entries start, advance and are read. It does not know where in the state they are; the {@link
 * StateLayout} does.
 *
 * <p>A block describes one time and is immutable. If its meaning or its size changes, it returns
 * the block that takes its place.
 */
public interface StateBlock {
  /** Returns the name by which other blocks refer to it. */
  String name();

  /** Returns the number of its entries. */
  int size();

  /** Returns the mean of its entries at the start. */
  double[] priorMean();

  /** Returns the covariance of its entries at the start, when the blocks are independent. */
  DMatrixRMaj priorCovariance();

  /**
   * Returns whether its steps may add covariance. A state without any is filtered in square-root
   * form.
   */
  default boolean disturbed() {
    return true;
  }

  /** Returns the block of the start once it knows the first step, with its known signals. */
  default StateBlock atStart(TimeStep first) {
    return this;
  }

  /**
   * Returns what it changes in another block's prior, given the first step with its known signals.
   */
  default Optional<Adjustment> begin(TimeStep first) {
    return Optional.empty();
  }

  /** Returns its step, which may depend on the mean of the state. */
  Step advance(TimeStep step, BlockMeans means);

  /** Makes room for readings by some sensors, if it holds entries that belong to sensors. */
  default Admission admit(SensorGroup sensors) {
    return new Admission(this, null);
  }

  /** Returns what some sensors read of this block. */
  Design observe(SensorGroup sensors);

  /** Returns the named quantities that it estimates, if there are any. */
  default Optional<Quantities> quantities() {
    return Optional.empty();
  }

  /**
   * Adds the covariance between the remainders that its designs leave for two groups of sensors.
   */
  default void addRemainder(SensorGroup first, SensorGroup second, DMatrixRMaj covariance) {}

  /**
   * Adds what it knows of the mean of the field's coefficients without holding that in the state.
   */
  default void addKnownCoefficients(double[] coefficients) {}

  /**
   * Returns about how many numbers an update holds for each of so many readings because of this
   * block.
   */
  default long numbersPerReading(int readings) {
    return 3L * size();
  }

  /** Returns what the user should know about its steps so far. */
  default List<Warning> diagnostics() {
    return List.of();
  }

  /** Writes whatever distinguishes it from the block of the start. */
  default void write(DataOutput out) throws IOException {}

  /**
   * Returns the block that {@link #write} has written. This is called on the block of the start.
   */
  default StateBlock read(DataInput in) throws IOException {
    return this;
  }

  /**
   * The step of one block.
   *
   * @param next the block at the end of the step
   * @param own how its entries advance
   * @param couplings how its entries at the start of the step act on other blocks
   * @param adjustments how those at the end of the step then do
   */
  record Step(
      StateBlock next, LinearStep own, List<Coupling> couplings, List<Adjustment> adjustments) {
    public Step(StateBlock next, LinearStep own, List<Coupling> couplings) {
      this(next, own, couplings, List.of());
    }
  }

  /**
   * A change of another block's entries x within one moment: x ← kept · x + drive · own + shift.
   *
   * @param kept null for the identity
   * @param drive null for none
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Adjustment(
      String target, @Nullable DMatrixRMaj kept, @Nullable DMatrixRMaj drive, double[] shift) {}

  /** Quantities with their names, and what each reads of the block. */
  record Quantities(List<String> names, Design design) {}

  /**
   * What a block adds to the entries of another block in one step.
   *
   * @param target the other block's name
   * @param drive the matrix that turns this block's entries into an addition, or null for none
   * @param disturbance the covariance of an independent random addition, or null for none
   * @param shift a known addition, or null for none
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Coupling(
      String target,
      @Nullable DMatrixRMaj drive,
      @Nullable DMatrixRMaj disturbance,
      double @Nullable [] shift) {}

  /**
   * A block that is ready for some readings.
   *
   * @param next the block that takes this one's place, which is at least as large
   * @param step fills the entries, after zeros have been appended up to the new size; null if the
   *     entries stay as they are
   */
  record Admission(StateBlock next, @Nullable LinearStep step) {}
}
