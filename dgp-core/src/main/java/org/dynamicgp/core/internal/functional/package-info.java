/** The linear functionals of a scalar field that sensors are made of. */
@NullMarked
package org.dynamicgp.core.internal.functional;

import org.jspecify.annotations.NullMarked;
