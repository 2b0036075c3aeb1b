/** Dynamics and covariances whose lengths have another unit than the axes of the domain. */
@NullMarked
package org.dynamicgp.core.operator.internal.rescale;

import org.jspecify.annotations.NullMarked;
