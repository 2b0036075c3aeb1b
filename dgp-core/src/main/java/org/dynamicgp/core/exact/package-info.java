/** The exact DGP, which needs no basis and is the yardstick for the projected filter. */
@NullMarked
package org.dynamicgp.core.exact;

import org.jspecify.annotations.NullMarked;
