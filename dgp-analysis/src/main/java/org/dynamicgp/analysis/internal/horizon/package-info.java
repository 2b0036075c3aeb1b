/** The moments of the true field and of a filter's estimate, step by step. */
@NullMarked
package org.dynamicgp.analysis.internal.horizon;

import org.jspecify.annotations.NullMarked;
