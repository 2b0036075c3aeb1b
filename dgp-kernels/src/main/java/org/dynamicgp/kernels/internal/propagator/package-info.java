/** Propagators: the operators that advance the catalog's equations by one step. */
@NullMarked
package org.dynamicgp.kernels.internal.propagator;

import org.jspecify.annotations.NullMarked;
