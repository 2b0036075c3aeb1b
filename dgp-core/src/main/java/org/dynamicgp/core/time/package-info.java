/** What a model can know of time: the span of a step, and signals whose values are known. */
@NullMarked
package org.dynamicgp.core.time;

import org.jspecify.annotations.NullMarked;
