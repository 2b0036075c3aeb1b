/** The pictures of an estimate. */
@NullMarked
package org.dynamicgp.io.internal.plot;

import org.jspecify.annotations.NullMarked;
