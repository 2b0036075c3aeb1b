/** The catalog's dynamics between walls. */
@NullMarked
package org.dynamicgp.kernels.internal.walls;

import org.jspecify.annotations.NullMarked;
