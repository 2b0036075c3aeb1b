package org.dynamicgp.core.operator.internal;

import org.dynamicgp.core.operator.internal.transport.TransportProblem;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.internal.transport.TransportSolver;
import org.dynamicgp.core.space.Domain;
import org.jspecify.annotations.Nullable;

/**
 * The transitions of fixed dynamics over steps shorter than dt. The first few are projected. If a
 * run asks for many more, they are interpolated in the root of the length, in which diffusion is
 * smooth down to zero. An interval on which that fails is halved. Not safe for several threads.
 */
public final class ShortSteps {
  /** The projections in an interval after which it is tabulated. */
  private static final int PATIENCE = 8;

  /** The tables that may be tried at once. Later ones add at most half to the projections. */
  private static final int FREE_TABLES = 4;

  /** The relative error that a table may have, unless the projection itself is coarser. */
  private static final double TOLERANCE = 1e-9;

  /** A transition with at most this many entries in a row is a closed form, and cheap. */
  private static final int SPARSE = 8;

  private final Dynamics dynamics;
  private final Domain domain;
  private final double dt;
  private final DoubleFunction<Transition> projection;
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

  /** Prepares for steps up to dt, given what projects the transition over one length. */
  public ShortSteps(
      Dynamics dynamics, Domain domain, double dt, DoubleFunction<Transition> projection) {
    this.dynamics = dynamics;
    this.domain = domain;
    this.dt = dt;
    this.projection = projection;
  }

  /** Returns the transition over a length between 0 and dt. */
  public Transition over(double length) {
    double root = Math.sqrt(length / dt);
    Interval interval = all.around(root);
    if (interval.table != null) {
      return Transition.of(interval.table.at(root));
    }
    Transition transition = projection.apply(length);
    projected++;
    long size = (long) ChebyshevTable.POINTS * transition.size() * transition.size();
    if (++interval.requests % PATIENCE == 0
        && size <= room
        && 2 * (tables - FREE_TABLES) * ChebyshevTable.POINTS < projected
        && costly(transition)) {
      tables++;
      interval.table = tabulate(interval);
      if (interval.table == null) {
        interval.halve();
      } else {
        room -= size;
      }
    }
    return transition;
  }

  private static boolean costly(Transition transition) {
    return switch (transition.structure()) {
      case DENSE, IMPLICIT -> true;
      case DIAGONAL -> false;
      case BLOCK_DIAGONAL, KRONECKER ->
          Arrays.stream(transition.toMatrix().data).filter(entry -> entry != 0).count()
              > (long) SPARSE * transition.size();
    };
  }

  /** Returns the table of an interval, or null if it is not accurate enough. */
  private @Nullable ChebyshevTable tabulate(Interval interval) {
    Operator step = dynamics.step(domain, dt);
    double tolerance = step instanceof Transport flow ? TransportSolver.accuracy(TransportProblem.of(flow)) : TOLERANCE;
    try {
      ChebyshevTable table =
          new ChebyshevTable(
              interval.from, interval.to, root -> projection.apply(root * root * dt).toMatrix());
      return table.error(step.components()) <= tolerance ? table : null;
    } catch (InputException refused) {
      // The run has not asked for the length that was refused, and may never do so.
      return null;
    }
  }
}
