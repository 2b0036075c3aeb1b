/** Formulas that are linear in unknown signals. */
@NullMarked
package org.dynamicgp.core.internal.signal;

import org.jspecify.annotations.NullMarked;
