/**
 * The state-space system that stands between a model and a filter. The layout knows the blocks of
 * the state, and answers with the matrices of a step and the rows of some sensors.
 */
@NullMarked
package org.dynamicgp.core.internal.statespace;

import org.jspecify.annotations.NullMarked;
