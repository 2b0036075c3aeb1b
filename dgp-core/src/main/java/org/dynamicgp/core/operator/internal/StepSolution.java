package org.dynamicgp.core.operator.internal;

import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Transition;
/** One step between walls, solved on one basis. Its methods are safe for several threads. */
public interface StepSolution {
  /** Returns the transition with every datum at zero. */
  Transition transition();

  /** Returns the response to the datum of one component at a wall that can have one. */
  DrivenOperator.Response response(int wall, int component);
}
