package org.dynamicgp.kernels;

import java.util.List;
import org.dynamicgp.core.operator.Dynamics;

/** The built-in dynamics, in the order in which they are listed. */
final class DynamicsEntries implements Plugin {
  @Override
  public List<Entry<Dynamics>> dynamics() {
    return List.of(
        FlowEntries.HEAT,
        FlowEntries.ADVECTION_DIFFUSION,
        ReactionDiffusion.ENTRY,
        Wave.ENTRY,
        Beam.ENTRY,
        Identity.ENTRY,
        Smoothing.ENTRY,
        Dispersal.ENTRY,
        Pde.ENTRY,
        FormulaKernel.ENTRY);
  }
}
