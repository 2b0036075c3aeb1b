/** Turns the rows of a table into times, sensors and frames of readings. */
@NullMarked
package org.dynamicgp.io.internal.readings;

import org.jspecify.annotations.NullMarked;
