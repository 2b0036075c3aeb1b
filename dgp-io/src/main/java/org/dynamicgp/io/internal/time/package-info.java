/** Timestamps and durations as people and spreadsheets write them. */
@NullMarked
package org.dynamicgp.io.internal.time;

import org.jspecify.annotations.NullMarked;
