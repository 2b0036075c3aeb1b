/** The functions whose weighted sums represent a field. */
@NullMarked
package org.dynamicgp.core.basis;

import org.jspecify.annotations.NullMarked;
