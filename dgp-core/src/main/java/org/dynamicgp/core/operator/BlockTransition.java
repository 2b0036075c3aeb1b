package org.dynamicgp.core.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A transition that couples the coefficients only within groups. */
final class BlockTransition extends Transition {
  private final int size;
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
  public DMatrixRMaj apply(DMatrixRMaj x) {
    int width = x.numCols;
    DMatrixRMaj out = new DMatrixRMaj(size, width);
    for (int g = 0; g < groups.size(); g++) {
      int[] rows = groups.get(g);
      DMatrixRMaj gathered = new DMatrixRMaj(rows.length, width);
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(x.data, rows[i] * width, gathered.data, i * width, width);
      }
      DMatrixRMaj product = Dense.multiply(blocks.get(g), gathered);
      for (int i = 0; i < rows.length; i++) {
        System.arraycopy(product.data, i * width, out.data, rows[i] * width, width);
      }
    }
    return out;
  }
}
