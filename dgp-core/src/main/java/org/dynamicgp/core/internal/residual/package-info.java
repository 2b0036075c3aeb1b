/** The part of the field that a basis cannot hold, as {@code residual: model} treats it. */
@NullMarked
package org.dynamicgp.core.internal.residual;

import org.jspecify.annotations.NullMarked;
