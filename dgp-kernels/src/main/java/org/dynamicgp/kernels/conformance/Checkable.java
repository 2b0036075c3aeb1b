package org.dynamicgp.kernels.conformance;

import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Box;

/** Dynamics that state their equation and conservation laws, for {@link Conformance} to check. */
public interface Checkable extends Dynamics {
  /** Returns what holds for these dynamics on a domain. */
  Claims claims(Box domain);
}
