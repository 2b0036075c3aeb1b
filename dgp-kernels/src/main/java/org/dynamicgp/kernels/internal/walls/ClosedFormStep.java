package org.dynamicgp.kernels.internal.walls;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Shift;
import org.dynamicgp.core.operator.Transition;

/**
 * A step between walls whose transition has a closed form. The general solver gives the responses,
 * and runs only if one is asked for.
 *
 * @param only the family of bases on which the closed form is used, unless it serves all
 */
public record ClosedFormStep(Operator closed, Optional<BasisType> only, DrivenOperator general)
    implements DrivenOperator {
  /** Uses the closed form on every basis. */
  public ClosedFormStep(Operator closed, DrivenOperator general) {
    this(closed, Optional.empty(), general);
  }

  /** Uses the closed form of a boundary only on its eigenbasis. */
  public static ClosedFormStep onEigenbasis(
      Operator closed, Boundary boundary, DrivenOperator general) {
    return new ClosedFormStep(closed, boundary.eigenbasis(), general);
  }

  @Override
  public Transition project(Projector projector) {
    List<AxisBasis> axes = projector.basis().factors();
    boolean suits =
        only.isEmpty()
            || (!axes.isEmpty() && axes.stream().allMatch(axis -> axis.type().equals(only)));
    return (suits ? closed : general).project(projector);
  }

  @Override
  public Response response(Projector projector, int wall, int component) {
    return general.response(projector, wall, component);
  }

  @Override
  public int components() {
    return closed.components();
  }

  @Override
  public Optional<Kernel> kernel() {
    return only.isEmpty() ? closed.kernel() : Optional.empty();
  }

  @Override
  public List<Shift> shifts() {
    return only.isEmpty() ? closed.shifts() : List.of();
  }
}
