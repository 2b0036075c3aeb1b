/**
 * Steady states of large systems with few sensors, as corrections of low rank to the field's own.
 */
@NullMarked
package org.dynamicgp.analysis.internal.lowrank;

import org.jspecify.annotations.NullMarked;
