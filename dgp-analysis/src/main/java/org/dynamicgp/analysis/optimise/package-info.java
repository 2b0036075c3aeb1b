/** Bayesian optimisation: where to measure in order to find a field's maximum or minimum. */
@NullMarked
package org.dynamicgp.analysis.optimise;

import org.jspecify.annotations.NullMarked;
