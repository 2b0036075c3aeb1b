/** Readings, the Kalman filter on a projected model, and its estimates. */
@NullMarked
package org.dynamicgp.core.filter;

import org.jspecify.annotations.NullMarked;
