package org.dynamicgp.io.internal.model;

import org.dynamicgp.core.basis.Basis;

/** How many points an estimate is asked about at once, which bounds the working memory. */
public final class QueryChunks {
  private static final int SMALLEST = 512;

  private QueryChunks() {}

  /**
   * A query may pass over the whole state, so where its rows are sparse it asks for as many values
   * as that has.
   */
  public static int size(Basis basis) {
    return basis.isLocal() ? Math.max(SMALLEST, basis.size()) : SMALLEST;
  }
}
