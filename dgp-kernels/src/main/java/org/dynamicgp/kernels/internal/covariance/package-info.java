/** What the isotropic covariances share. */
@NullMarked
package org.dynamicgp.kernels.internal.covariance;

import org.jspecify.annotations.NullMarked;
