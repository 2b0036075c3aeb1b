/** Helpers for the modules of this project. Nothing in or below this package is public API. */
@NullMarked
package org.dynamicgp.core.internal;

import org.jspecify.annotations.NullMarked;
