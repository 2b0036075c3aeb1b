package org.dynamicgp.kernels;

import java.util.List;
import org.dynamicgp.core.operator.Dynamics;

/** The built-in dynamics, in the order in which they are listed. */
final class DynamicsEntries implements Plugin {
  @Override
  public List<Entry<Dynamics>> dynamics() {
    return List.of(Heat.ENTRY, AdvectionDiffusion.ENTRY, Wave.ENTRY, Identity.ENTRY);
  }
}
