/** Readings in time, and whole runs of the filter and the smoother through them. */
@NullMarked
package org.dynamicgp.core.series;

import org.jspecify.annotations.NullMarked;
