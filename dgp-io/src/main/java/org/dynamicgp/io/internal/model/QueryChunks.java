package org.dynamicgp.io.internal.model;

import org.dynamicgp.core.basis.Basis;

/** How many points an estimate is asked about at once, which bounds the working memory. */
public final class QueryChunks {
  private static final int SMALLEST = 512;

  private QueryChunks() {}

  /** A query passes over the whole state, so it asks for as many values as that has. */
  public static int size(Basis basis) {
    return Math.max(SMALLEST, basis.size());
  }
}
