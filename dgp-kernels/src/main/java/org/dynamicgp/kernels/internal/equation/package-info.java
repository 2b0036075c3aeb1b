/** Reads a typed linear equation, and checks that it is well-posed. */
@NullMarked
package org.dynamicgp.kernels.internal.equation;

import org.jspecify.annotations.NullMarked;
