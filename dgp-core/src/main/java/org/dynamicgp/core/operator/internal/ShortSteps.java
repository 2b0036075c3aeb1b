package org.dynamicgp.core.operator.internal;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.internal.rescale.RescaledOperator;
import org.dynamicgp.core.operator.internal.transport.TransportProblem;
import org.dynamicgp.core.operator.internal.transport.TransportSolver;
import org.dynamicgp.core.space.Domain;
import org.ejml.data.DMatrixRMaj;

/**
 * The transitions of fixed dynamics over steps shorter than dt. The first few are projected. If a
 * run asks for many more, they are interpolated. Not safe for several threads.
 */
public final class ShortSteps {
  /** The relative error that a table may have, unless the projection itself is coarser. */
  public static final double TOLERANCE = 1e-9;

  /** A transition with at most this many entries in a row is a closed form, and cheap. */
  private static final int SPARSE = 8;

  private final DoubleFunction<Transition> projection;
  private final StepTables tables;

  /** Prepares for steps up to dt, given what projects the transition over one length. */
  public ShortSteps(
      Dynamics dynamics, Domain domain, double dt, DoubleFunction<Transition> projection) {
    this.projection = projection;
    tables =
        new StepTables(
            dt,
            length -> projection.apply(length).toMatrix(),
            table ->
                table.error(dynamics.components().size()) <= tolerance(dynamics.step(domain, dt)));
  }

  /** Returns the relative error that a table of such steps may have. */
  static double tolerance(Operator step) {
    if (step instanceof RescaledOperator rescaled) {
      return tolerance(rescaled.stated);
    }
    if (step instanceof Transport flow) {
      return TransportSolver.accuracy(TransportProblem.of(flow));
    }
    if (step instanceof SolvedStep solved) {
      return solved.accuracy;
    }
    return step instanceof DrivenOperator ? TransportSolver.ON_A_LINE : TOLERANCE;
  }

  /** Returns the transition over a length between 0 and dt. */
  public Transition over(double length) {
    DMatrixRMaj known = tables.at(length);
    if (known != null) {
      return Transition.of(known);
    }
    Transition transition = projection.apply(length);
    tables.count(length, (long) transition.size() * transition.size(), () -> costly(transition));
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
}
