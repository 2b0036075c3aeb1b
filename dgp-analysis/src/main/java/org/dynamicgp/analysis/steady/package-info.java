/** Steady states of linear systems and their filters: Riccati and Lyapunov equations, stability. */
@NullMarked
package org.dynamicgp.analysis.steady;

import org.jspecify.annotations.NullMarked;
