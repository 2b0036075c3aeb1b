/**
 * The NetCDF formats: named arrays with dimensions and attributes, and no meaning given to them.
 */
@NullMarked
package org.dynamicgp.io.internal.netcdf;

import org.jspecify.annotations.NullMarked;
