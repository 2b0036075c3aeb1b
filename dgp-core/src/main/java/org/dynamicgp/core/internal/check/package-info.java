/**
 * Compares a run's readings with what its model expects of them. The checks keep sums and a few
 * examples, and no history.
 */
@NullMarked
package org.dynamicgp.core.internal.check;

import org.jspecify.annotations.NullMarked;
