/** Files that are replaced whole or not at all. */
@NullMarked
package org.dynamicgp.io.internal.output;

import org.jspecify.annotations.NullMarked;
