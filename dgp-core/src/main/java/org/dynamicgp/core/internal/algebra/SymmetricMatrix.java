package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix whose entries are computed only if someone needs them. Once a matrix has
 * outgrown the cache, each pass over it takes as long as a product with a dozen rows, so a large
 * one puts off its upper triangle, and an update that a prediction can take along. Threads may
 * share it.
 */
public final class SymmetricMatrix {
  /** The size from which the upper triangle is put off. */
  private static final int LARGE = 256;

  /** The square blocks on the diagonal have this size, and are always whole. */
  private static final int BLOCK = 128;

  private final DMatrixRMaj matrix;
  private boolean whole;

  /** What the matrix is to hold, for as long as nobody has needed that. */
  private @Nullable Downdate pending;

  private SymmetricMatrix(DMatrixRMaj matrix, boolean whole) {
    this.matrix = matrix;
    this.whole = whole;
  }

  /** Takes over a matrix that has both triangles. */
  public static SymmetricMatrix of(DMatrixRMaj matrix) {
    return new SymmetricMatrix(matrix, true);
  }

  /** Takes over a matrix of which only the lower triangle counts. */
  public static SymmetricMatrix ofLower(DMatrixRMaj matrix) {
    mirrorBlocks(matrix);
    return new SymmetricMatrix(matrix, false);
  }

  private static void mirrorBlocks(DMatrixRMaj matrix) {
    for (int j = 0; j < matrix.numRows; j += BLOCK) {
      Matrices.mirrorLower(matrix, j, Math.min(matrix.numRows, j + BLOCK));
    }
  }

  /** Returns whether a matrix of this size is better computed as a lower triangle alone. */
  public static boolean isLarge(int size) {
    return size >= LARGE;
  }

  /** Returns the matrix for reading its lower triangle. */
  public synchronized DMatrixRMaj lower() {
    if (pending != null) {
      pending.into(matrix);
      mirrorBlocks(matrix);
      pending = null;
    }
    return matrix;
  }

  /** Returns the matrix for its size or for reuse, whatever it holds. */
  public DMatrixRMaj storage() {
    return matrix;
  }

  /** Returns the diagonal. Do not change it. */
  public synchronized double[] diagonal() {
    if (pending != null) {
      return pending.diagonal();
    }
    double[] diagonal = new double[matrix.numRows];
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] = matrix.unsafe_get(i, i);
    }
    return diagonal;
  }

  /**
   * Returns Q + A this A for a diagonal A, or null if this has been computed already. The result
   * takes over the storage of this. If this is used again, it is still right, but overwrites the
   * result.
   */
  public synchronized @Nullable SymmetricMatrix propagatePending(double[] a, DMatrixRMaj q) {
    if (pending == null) {
      return null;
    }
    pending.propagateInto(a, q, matrix);
    return ofLower(matrix);
  }

  /** Returns the matrix for reading all of it. */
  public synchronized DMatrixRMaj whole() {
    if (!whole) {
      Matrices.mirrorLower(lower());
      whole = true;
    }
    return matrix;
  }

  /**
   * Returns this − vᵀ v, which takes over a matrix of the same size. A large result is computed
   * when it is first needed, and this and v must not change until then.
   */
  public SymmetricMatrix minusSquare(MatrixView v, DMatrixRMaj out) {
    if (!isLarge(matrix.numRows)) {
      Dense.subtractSquare(whole(), v, out);
      return of(out);
    }
    SymmetricMatrix result = new SymmetricMatrix(out, false);
    result.pending = new Downdate(lower(), v);
    return result;
  }

  /**
   * Sets out to c times as many rows of this, from the first on. The bits do not depend on whether
   * the upper triangle is there.
   */
  public void multiplyRows(MatrixView c, int first, MatrixView out) {
    int n = matrix.numRows;
    if (!isLarge(n)) {
      Dense.multiply(c, MatrixView.of(whole()).rows(first, c.columns), out);
      return;
    }
    MatrixView all = MatrixView.of(lower());
    Cores.share(
        Cores.available((long) c.rows * c.columns * n),
        (n + BLOCK - 1) / BLOCK,
        block -> {
          int j = block * BLOCK;
          int width = Math.min(BLOCK, n - j);
          int above = Math.max(0, Math.min(c.columns, j - first));
          int below = c.columns - above;
          MatrixView part = out.slice(0, j, out.rows, width);
          Dense.multiply(
              c.slice(0, 0, c.rows, above), all.slice(j, first, width, above).transpose(), part);
          Dense.multiplyAdd(
              1, c.slice(0, above, c.rows, below), all.slice(first + above, j, below, width), part);
        });
  }
}
