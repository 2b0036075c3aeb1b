/** How well a model predicts readings. */
@NullMarked
package org.dynamicgp.analysis.score;

import org.jspecify.annotations.NullMarked;
