/** Arithmetic that users type. */
@NullMarked
package org.dynamicgp.io.internal.formula;

import org.jspecify.annotations.NullMarked;
