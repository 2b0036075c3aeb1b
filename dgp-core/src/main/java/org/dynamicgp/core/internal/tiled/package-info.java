/** The tiled filter: one mean for all coefficients, and a covariance for each window of them. */
@NullMarked
package org.dynamicgp.core.internal.tiled;

import org.jspecify.annotations.NullMarked;
