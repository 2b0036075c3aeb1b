/**
 * Dynamic Gaussian Processes. Data flows one way: a {@link org.dynamicgp.core.model.Model} is
 * projected on a {@link org.dynamicgp.core.basis.Basis}, a {@link org.dynamicgp.core.filter.Filter}
 * runs on the projection, and gives an {@link org.dynamicgp.core.filter.Estimate}.
 */
@NullMarked
package org.dynamicgp.core;

import org.jspecify.annotations.NullMarked;
