/** Where a field lives: axes, domains and functions on them. */
@NullMarked
package org.dynamicgp.core.space;

import org.jspecify.annotations.NullMarked;
