package org.dynamicgp.core.operator.internal;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.dynamicgp.core.InputException;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Tables of a matrix that depends on the length of a step, for the lengths that are in demand. They
 * interpolate in the root of the length, in which diffusion is smooth down to zero. An interval on
 * which that fails is halved.
 */
final class StepTables {
  /** The projections in an interval after which it is tabulated. */
  private static final int PATIENCE = 8;

  /** The tables that may be tried at once. Later ones add at most half to the projections. */
  private static final int FREE_TABLES = 4;

  private final double dt;
  private final DoubleFunction<DMatrixRMaj> projection;
  private final Predicate<ChebyshevTable> accurate;
  private final Interval all = new Interval(0, 1);

  /** The numbers that further tables may hold. */
  private long room = Math.min(1L << 27, Runtime.getRuntime().maxMemory() / 8 / Double.BYTES);

  private long projected;
  private long tables;

  /** A range of √(length / dt), with its table or its two halves once it is in demand. */
  private static final class Interval {
    final double from;
    final double to;
    int requests;
    @Nullable ChebyshevTable table;
    @Nullable Interval lower;
    @Nullable Interval upper;

    Interval(double from, double to) {
      this.from = from;
      this.to = to;
    }

    Interval around(double root) {
      Interval half = root < (from + to) / 2 ? lower : upper;
      return half == null ? this : half.around(root);
    }

    void halve() {
      lower = new Interval(from, (from + to) / 2);
      upper = new Interval((from + to) / 2, to);
    }
  }

  StepTables(
      double dt, DoubleFunction<DMatrixRMaj> projection, Predicate<ChebyshevTable> accurate) {
    this.dt = dt;
    this.projection = projection;
    this.accurate = accurate;
  }

  /** Returns the interpolated matrix, or null if no table covers this length. */
  @Nullable DMatrixRMaj at(double length) {
    double root = Math.sqrt(length / dt);
    ChebyshevTable table = all.around(root).table;
    return table == null ? null : table.at(root);
  }

  /** Notes that a matrix of so many entries was projected, and makes a table if that now pays. */
  void count(double length, long entries, BooleanSupplier costly) {
    Interval interval = all.around(Math.sqrt(length / dt));
    projected++;
    long size = ChebyshevTable.POINTS * entries;
    if (++interval.requests % PATIENCE == 0
        && size <= room
        && 2 * (tables - FREE_TABLES) * ChebyshevTable.POINTS < projected
        && costly.getAsBoolean()) {
      tables++;
      interval.table = tabulate(interval);
      if (interval.table == null) {
        interval.halve();
      } else {
        room -= size;
      }
    }
  }

  /** Returns the table of an interval, or null if it is not accurate enough. */
  private @Nullable ChebyshevTable tabulate(Interval interval) {
    try {
      ChebyshevTable table =
          new ChebyshevTable(
              interval.from, interval.to, root -> projection.apply(root * root * dt));
      return accurate.test(table) ? table : null;
    } catch (InputException refused) {
      // The run has not asked for the length that was refused, and may never do so.
      return null;
    }
  }
}
