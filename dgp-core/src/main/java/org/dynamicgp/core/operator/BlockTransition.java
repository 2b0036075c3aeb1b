package org.dynamicgp.core.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.Scratch;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A transition that couples the coefficients only within groups. */
final class BlockTransition extends Transition {
  /** Up to this size, or if the blocks fill over half of it, the dense matrix is faster. */
  private static final int SMALL = 48;

  private static final int LARGE_GROUP = 6;
  private static final int PANEL = 192;
  private static final Scratch GATHERED = new Scratch();
  private static final Scratch PRODUCT = new Scratch();

  private final int size;
  private final long entries;
  private final List<int[]> groups;
  private final List<DMatrixRMaj> blocks;

  BlockTransition(DMatrixRMaj matrix, List<int[]> groups) {
    this(
        matrix.numRows,
        groups,
        groups.stream()
            .map(g -> Matrices.build(g.length, g.length, (i, j) -> matrix.get(g[i], g[j])))
            .toList());
  }

  /** Takes a partition of the coefficients, and the matrix within each group. */
  BlockTransition(int size, List<int[]> groups, List<DMatrixRMaj> blocks) {
    this.size = size;
    this.groups = groups;
    this.blocks = blocks;
    entries = blocks.stream().mapToLong(DMatrixRMaj::getNumElements).sum();
  }

  /** Returns the connected components of the graph of non-zero entries. */
  static List<int[]> groups(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    boolean[] seen = new boolean[n];
    int[] found = new int[n];
    int end = 0;
    List<int[]> groups = new ArrayList<>();
    for (int seed = 0; seed < n; seed++) {
      if (seen[seed]) {
        continue;
      }
      int start = end;
      seen[seed] = true;
      found[end++] = seed;
      for (int next = start; next < end && end < n; next++) {
        for (int j = seed; j < n; j++) {
          if (!seen[j]
              && (matrix.unsafe_get(found[next], j) != 0
                  || matrix.unsafe_get(j, found[next]) != 0)) {
            seen[j] = true;
            found[end++] = j;
          }
        }
      }
      groups.add(Arrays.copyOfRange(found, start, end));
    }
    return groups;
  }

  @Override
  Transition times(double factor) {
    List<DMatrixRMaj> scaled = blocks.stream().map(DMatrixRMaj::copy).toList();
    scaled.forEach(block -> CommonOps_DDRM.scale(factor, block));
    return new BlockTransition(size, groups, scaled);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Structure structure() {
    return Structure.BLOCK_DIAGONAL;
  }

  @Override
  public Transition squared() {
    return new BlockTransition(
        size, groups, blocks.stream().map(block -> Dense.multiply(block, block)).toList());
  }

  @Override
  void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    if (size <= SMALL || 2 * entries > (long) size * size + size) {
      dense().sandwich(p, q, out);
    } else {
      super.sandwich(p, q, out);
    }
  }

  @Override
  void multiply(MatrixView x, MatrixView out) {
    for (int g = 0; g < groups.size(); g++) {
      if (groups.get(g).length < LARGE_GROUP) {
        byRows(groups.get(g), blocks.get(g), x, out);
      } else {
        byProduct(groups.get(g), blocks.get(g), x, out);
      }
    }
  }

  private static void byRows(int[] rows, DMatrixRMaj block, MatrixView x, MatrixView out) {
    for (int i = 0; i < rows.length; i++) {
      int target = out.index(rows[i], 0);
      Dense.scale(block.unsafe_get(i, 0), x.data, x.index(rows[0], 0), out.data, target, x.columns);
      for (int j = 1; j < rows.length; j++) {
        Dense.axpy(
            block.unsafe_get(i, j), x.data, x.index(rows[j], 0), out.data, target, x.columns);
      }
    }
  }

  private static void byProduct(int[] rows, DMatrixRMaj block, MatrixView x, MatrixView out) {
    for (int from = 0; from < x.columns; from += PANEL) {
      int width = Math.min(PANEL, x.columns - from);
      MatrixView gathered = GATHERED.take(rows.length, width);
      MatrixView product = PRODUCT.take(rows.length, width);
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(x.data, x.index(rows[i], from), gathered.data, i * width, width);
      }
      Dense.multiply(MatrixView.of(block), gathered, product);
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(product.data, i * width, out.data, out.index(rows[i], from), width);
      }
    }
  }

  @Override
  Transition transpose() {
    return new BlockTransition(
        size, groups, blocks.stream().map(block -> CommonOps_DDRM.transpose(block, null)).toList());
  }
}
