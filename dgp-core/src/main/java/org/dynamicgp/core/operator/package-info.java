/** Evolution operators and covariances, and their L2 projection on a basis. */
@NullMarked
package org.dynamicgp.core.operator;

import org.jspecify.annotations.NullMarked;
