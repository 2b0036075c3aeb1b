/** How operators and covariances are projected. Each subpackage has one kind of them. */
@NullMarked
package org.dynamicgp.core.operator.internal;

import org.jspecify.annotations.NullMarked;
