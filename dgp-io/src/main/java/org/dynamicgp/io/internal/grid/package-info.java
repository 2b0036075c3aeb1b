/** Frames of readings and of results in NetCDF files, by the Climate and Forecast conventions. */
@NullMarked
package org.dynamicgp.io.internal.grid;

import org.jspecify.annotations.NullMarked;
