/** The true field on fine grids, and a filter's model in orthonormal coordinates beside it. */
@NullMarked
package org.dynamicgp.analysis.internal.grid;

import org.jspecify.annotations.NullMarked;
