/** The plain methods of prediction with which a model is compared. */
@NullMarked
package org.dynamicgp.analysis.internal.baseline;

import org.jspecify.annotations.NullMarked;
