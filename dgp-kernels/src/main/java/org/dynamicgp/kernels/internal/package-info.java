/** The checks and the text that the catalog's classes share. */
@NullMarked
package org.dynamicgp.kernels.internal;

import org.jspecify.annotations.NullMarked;
