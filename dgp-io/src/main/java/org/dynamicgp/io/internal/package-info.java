/** Helpers for the modules of this project. Nothing here is public API. */
@NullMarked
package org.dynamicgp.io.internal;

import org.jspecify.annotations.NullMarked;
