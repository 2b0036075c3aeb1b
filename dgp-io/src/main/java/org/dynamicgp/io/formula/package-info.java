/** Arithmetic that users type. */
@NullMarked
package org.dynamicgp.io.formula;

import org.jspecify.annotations.NullMarked;
