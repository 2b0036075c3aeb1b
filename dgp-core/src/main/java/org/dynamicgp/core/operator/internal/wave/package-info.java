/** The Galerkin method for waves between walls. */
@NullMarked
package org.dynamicgp.core.operator.internal.wave;

import org.jspecify.annotations.NullMarked;
