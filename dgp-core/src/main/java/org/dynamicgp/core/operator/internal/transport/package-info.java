/** Projects a flow with varying coefficients, by solving it on a mesh. */
@NullMarked
package org.dynamicgp.core.operator.internal.transport;

import org.jspecify.annotations.NullMarked;
