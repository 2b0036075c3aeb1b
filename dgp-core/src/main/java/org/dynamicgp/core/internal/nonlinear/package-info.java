/** The Galerkin flow of a nonlinear equation, and its derivative. */
@NullMarked
package org.dynamicgp.core.internal.nonlinear;

import org.jspecify.annotations.NullMarked;
