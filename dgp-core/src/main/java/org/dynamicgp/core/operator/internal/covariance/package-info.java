/** The combinations of covariances, and their projection. */
@NullMarked
package org.dynamicgp.core.operator.internal.covariance;

import org.jspecify.annotations.NullMarked;
