/** The backward pass of the two-filter smoother, on matrices. */
@NullMarked
package org.dynamicgp.core.internal.smoothing;

import org.jspecify.annotations.NullMarked;
