/** The steady state of the true field, and of a filter's error against it. */
@NullMarked
package org.dynamicgp.analysis.internal.stationary;

import org.jspecify.annotations.NullMarked;
