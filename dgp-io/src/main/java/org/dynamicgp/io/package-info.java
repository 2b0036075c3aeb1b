/** Model files, readings and results. */
@NullMarked
package org.dynamicgp.io;

import org.jspecify.annotations.NullMarked;
