/**
 * The only code that uses {@code jdk.incubator.vector}. It is loaded by name, and may be absent.
 */
@NullMarked
package org.dynamicgp.core.internal.simd;

import org.jspecify.annotations.NullMarked;
