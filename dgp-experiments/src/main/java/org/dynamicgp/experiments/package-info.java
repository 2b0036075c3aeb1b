/** Simulation of a true field, and the Monte Carlo runner. */
@NullMarked
package org.dynamicgp.experiments;

import org.jspecify.annotations.NullMarked;
