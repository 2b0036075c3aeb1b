/** Projects an operator that is given by its action on plane waves. */
@NullMarked
package org.dynamicgp.core.operator.internal.spectral;

import org.jspecify.annotations.NullMarked;
