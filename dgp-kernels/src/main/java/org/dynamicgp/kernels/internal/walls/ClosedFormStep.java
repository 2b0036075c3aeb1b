package org.dynamicgp.kernels.internal.walls;

import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Kernel;
import java.util.List;
import org.dynamicgp.core.operator.Operator;
import java.util.Optional;
import java.util.function.Predicate;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Shift;
import org.dynamicgp.core.operator.Transition;
/**
 * A step between walls whose transition has a closed form. The general solver gives the responses,
 * and runs only if one is asked for.
 *
 * @param suits tells on which bases the closed form is used
 */
public record ClosedFormStep(Operator closed, Predicate<Basis> suits, DrivenOperator general)
    implements DrivenOperator {
  /** Uses the closed form on every basis. */
  public ClosedFormStep(Operator closed, DrivenOperator general) {
    this(closed, basis -> true, general);
  }

  @Override
  public Transition project(Projector projector) {
    return (suits.test(projector.basis()) ? closed : general).project(projector);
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
    return closed.kernel();
  }

  @Override
  public List<Shift> shifts() {
    return closed.shifts();
  }
}
