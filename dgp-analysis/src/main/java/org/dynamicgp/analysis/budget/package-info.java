/** How wrong a filter's estimate is, and how much of that the filter reports. */
@NullMarked
package org.dynamicgp.analysis.budget;

import org.jspecify.annotations.NullMarked;
