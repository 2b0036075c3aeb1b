/** The catalog of evolution kernels and covariances. It uses only the public API of the core. */
@NullMarked
package org.dynamicgp.kernels;

import org.jspecify.annotations.NullMarked;
