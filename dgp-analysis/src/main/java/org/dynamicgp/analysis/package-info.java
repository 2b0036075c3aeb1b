/** Questions about a model and its readings: steady states, errors, fits, scores and placement. */
@NullMarked
package org.dynamicgp.analysis;

import org.jspecify.annotations.NullMarked;
