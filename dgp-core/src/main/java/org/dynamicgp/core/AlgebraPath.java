package org.dynamicgp.core;

import org.dynamicgp.core.internal.algebra.Dense;

/** The implementation behind the dense matrix products. Both give the same results to round-off. */
public enum AlgebraPath {
  /** SIMD kernels, used when the JVM runs with {@code --add-modules jdk.incubator.vector}. */
  VECTOR,
  /**
   * The fallback, used without that module, with {@code -Ddgp.algebra=ejml}, or where the processor
   * or the JVM would run the SIMD kernels slowly.
   */
  EJML;

  /** Returns the path that this JVM uses. */
  public static AlgebraPath current() {
    return Dense.vectorised() ? VECTOR : EJML;
  }
}
