/** Maximum-likelihood estimates of a model's parameters. Start at {@link Fit}. */
@NullMarked
package org.dynamicgp.analysis.fit;

import org.jspecify.annotations.NullMarked;
