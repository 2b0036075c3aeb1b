/** Projects a kernel of which nothing is known but its values. */
@NullMarked
package org.dynamicgp.core.operator.internal.kernel;

import org.jspecify.annotations.NullMarked;
