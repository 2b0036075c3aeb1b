/** Matrix helpers of the analysis. Nothing here is public API. */
@NullMarked
package org.dynamicgp.analysis.internal.matrix;

import org.jspecify.annotations.NullMarked;
