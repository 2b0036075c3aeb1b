package org.dynamicgp.core.internal.nonlinear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Follows one state through a step, and chooses the substeps by comparing each with its two halves.
 * They are the step divided by powers of two. So their exponentials can be reused, a step does not
 * depend on earlier ones, and a small change of a constant seldom changes them, which a fit needs.
 *
 * <p>If the flow's derivative is wanted, one direction is carried along and held to the tolerance
 * too. Otherwise a field at rest would take a single substep, however fast its perturbations move.
 */
final class AdaptiveSubsteps {
  /** The relative error of a whole substep. The state takes the halves, which have a 16th of it. */
  private static final double TOLERANCE = 1e-6;

  /** The shortest substep is the step halved so many times. */
  private static final int DEEPEST = 40;

  private static final long WHOLE = 1L << DEEPEST;
  private static final int MOST_SUBSTEPS = 10_000;

  /** A substep that was accepted. */
  record Piece(ModalEquation.State middle, ModalEquation.State end, double length) {}

  final List<Piece> pieces = new ArrayList<>();

  private final ModalEquation equation;
  private final TimeStep step;
  private ModalEquation.State state;
  private ModalEquation.@Nullable State direction;
  private final double directionSize;

  /** The time so far, in units of the shortest substep. */
  private long done;

  /** Why the last attempt had no result, if it had none. */
  private Optional<String> undefined = Optional.empty();

  /** Takes the step. */
  AdaptiveSubsteps(
      ModalEquation equation, TimeStep step, ModalEquation.State start, boolean linearised) {
    this.equation = equation;
    this.step = step;
    state = start;
    direction =
        linearised
            ? new ModalEquation.State(mixedDirection(), start.slotRates().createLike())
            : null;
    directionSize = direction == null ? 0 : size(direction.amplitudes());
    for (int level = 0, count = 0; done < WHOLE; ) {
      double error = attempt(Math.scalb(step.length(), -level)) / TOLERANCE;
      if (error <= 1) {
        done += WHOLE >> level;
        // Twice the length has about 32 times the error.
        if (error < 1.0 / 40 && level > 0 && done % (WHOLE >> (level - 1)) == 0) {
          level--;
        }
        if (++count == MOST_SUBSTEPS) {
          throw tooStiff();
        }
      } else if (level == DEEPEST) {
        throw failure();
      } else {
        level = Math.min(DEEPEST, level + (error < 1e4 ? 1 : 2));
      }
    }
  }

  ModalEquation.State end() {
    return state;
  }

  /** Returns a direction that has some of every mode, and most of the long ones. */
  private DMatrixRMaj mixedDirection() {
    ModeSpace space = equation.space;
    Random random = new Random(1);
    return Matrices.build(
        space.components * space.size,
        1,
        (row, column) -> {
          int index =
              IntStream.range(0, space.axes.size())
                  .map(a -> space.index(row % space.size, a))
                  .sum();
          return space.lastSlotAxis(row % space.size) >= 0
              ? 0
              : (random.nextBoolean() ? 1 : -1) / (1.0 + index) / unit(row);
        });
  }

  /** Returns the relative error of a substep, and takes it if that is within the tolerance. */
  private double attempt(double length) {
    boolean linearised = direction != null;
    ModalEquation.Substep whole;
    ModalEquation.Substep first;
    ModalEquation.Substep second;
    try {
      whole = equation.advance(state, length, linearised);
      first = equation.advance(state, length / 2, linearised);
      second = equation.advance(first.end(), length / 2, linearised);
      undefined = Optional.empty();
    } catch (GridTerms.UndefinedException e) {
      undefined = Optional.ofNullable(e.getMessage());
      return Double.NaN;
    }
    double error = error(whole.end(), second.end(), size(state.amplitudes()));
    ModalEquation.State carried = direction;
    if (direction != null && error <= TOLERANCE) {
      carried = equation.carry(second, equation.carry(first, direction));
      error = Math.max(error, error(equation.carry(whole, direction), carried, directionSize));
    }
    if (error <= TOLERANCE) {
      if (linearised) {
        pieces.add(new Piece(first.end(), second.end(), length));
      }
      state = second.end();
      direction = carried;
    }
    return error;
  }

  private double error(ModalEquation.State coarse, ModalEquation.State fine, double leastSize) {
    double difference = size(Algebra.minus(coarse.amplitudes(), fine.amplitudes()));
    double size = Math.max(leastSize, size(fine.amplitudes()));
    return difference == 0 ? 0 : Double.isFinite(size) ? difference / size : Double.NaN;
  }

  /** Returns the L2 norm of the modes. The slots have no error, and may have other units. */
  private double size(DMatrixRMaj amplitudes) {
    double[] modes = amplitudes.data.clone();
    for (int row : equation.space.slots) {
      modes[row] = 0;
    }
    double sum = 0;
    for (int row = 0, count = equation.space.size; row < modes.length; row += count) {
      sum += unit(row) * unit(row) * Dense.dot(modes, row, modes, row, count);
    }
    return Math.sqrt(sum);
  }

  /** Returns the factor that gives a row, which may be a time derivative, the unit of the field. */
  private double unit(int row) {
    int component = row / equation.space.size;
    return Math.pow(step.length(), component);
  }

  private String now() {
    return Text.number(step.from() + step.length() * done / WHOLE, 6) + " after the start";
  }

  private InputException failure() {
    if (undefined.isPresent()) {
      return new InputException("at the time " + now() + ", " + undefined.get());
    }
    ModeSpace space = equation.space;
    double[] field = space.field(state.amplitudes());
    int peak =
        IntStream.range(0, field.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> Math.abs(field[i])))
            .orElseThrow();
    return new InputException(
        "the solution blows up at the time "
            + now()
            + ": its rate of change has no bound, and it has reached "
            + Text.number(field[peak], 2)
            + " at "
            + space.place(peak));
  }

  private InputException tooStiff() {
    return new InputException(
        "at the time "
            + now()
            + ", the step has taken "
            + MOST_SUBSTEPS
            + " substeps. Either the solution is becoming singular, or the nonlinear terms are too"
            + " stiff: write any constant share of the diffusion as a linear term of its own, and"
            + " check the units of the rates, or shorten dt");
  }
}
