/** A first model for readings that have none, from their statistics. */
@NullMarked
package org.dynamicgp.experiments.start;

import org.jspecify.annotations.NullMarked;
