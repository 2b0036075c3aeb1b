/**
 * The conformance kit: checks that dynamics and covariances are what they claim to be. It needs no
 * test framework. Start at {@link org.dynamicgp.kernels.conformance.Conformance}.
 */
@NullMarked
package org.dynamicgp.kernels.conformance;

import org.jspecify.annotations.NullMarked;
