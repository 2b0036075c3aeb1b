/** Where to put sensors, so that the expected L2 error of the estimate is least. */
@NullMarked
package org.dynamicgp.analysis.place;

import org.jspecify.annotations.NullMarked;
