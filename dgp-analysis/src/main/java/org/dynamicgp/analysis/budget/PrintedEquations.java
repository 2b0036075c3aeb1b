package org.dynamicgp.analysis.budget;

import java.util.OptionalDouble;

/**
 * What the equations of the paper's section 5 give as they are printed, with Ā = A_M − ΓC and
 * without aliasing. They do not describe the filter, and serve only for comparison.
 *
 * <p>Users do not need it unless they compare dgp with the paper, because {@link
 * SteadyAnalysis#budget} gives the filter's real error.
 *
 * @param closedLoopRadius the spectral radius of that Ā
 * @param closedLoopNorm its spectral norm
 * @param split the three-way split; its first two parts are empty if that Ā is unstable
 * @param bound ‖F‖ / (1 − ‖Ā‖²), which is negative if the norm is above 1
 */
public record PrintedEquations(
    double closedLoopRadius, double closedLoopNorm, Split split, OptionalDouble bound) {}
