/** Dense linear algebra on row-major arrays. */
@NullMarked
package org.dynamicgp.core.internal.algebra;

import org.jspecify.annotations.NullMarked;
