package org.dynamicgp.analysis.internal.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;

/** An orthonormal set of row vectors that grows by the Gram-Schmidt process, with pivoting. */
public final class OrthonormalSpan {
  private final int length;
  private final List<double[]> vectors = new ArrayList<>();

  /** Starts with no vectors of this length. */
  public OrthonormalSpan(int length) {
    this.length = length;
  }

  /** Returns orthonormal rows that span the rows of a. */
  public static DMatrixRMaj of(DMatrixRMaj a) {
    return new OrthonormalSpan(a.numCols).add(a, 0);
  }

  public int size() {
    return vectors.size();
  }

  /**
   * Adds the directions in which the candidate rows reach further than the tolerance out of the
   * span, the furthest first, and returns those.
   */
  public DMatrixRMaj add(DMatrixRMaj candidates, double tolerance) {
    int before = vectors.size();
    double[] rest = candidates.copy().data;
    int count = candidates.numRows;
    vectors.forEach(vector -> remove(vector, rest, count));
    for (int added = 0; added < count && vectors.size() < length; added++) {
      int best = 0;
      double furthest = 0;
      for (int i = 0; i < count; i++) {
        double distance = Math.sqrt(Dense.dot(rest, i * length, rest, i * length, length));
        if (distance > furthest) {
          best = i;
          furthest = distance;
        }
      }
      if (!(furthest > tolerance)) {
        break;
      }
      double[] vector = Arrays.copyOfRange(rest, best * length, (best + 1) * length);
      // A second pass removes what cancellation has left of the earlier vectors.
      vectors.forEach(earlier -> remove(earlier, vector, 1));
      double norm = Math.sqrt(Dense.dot(vector, 0, vector, 0, length));
      if (!(norm > 0)) {
        break;
      }
      Arrays.setAll(vector, j -> vector[j] / norm);
      vectors.add(vector);
      remove(vector, rest, count);
      Arrays.fill(rest, best * length, (best + 1) * length, 0);
    }
    return Matrices.build(vectors.size() - before, length, (i, j) -> vectors.get(before + i)[j]);
  }

  private void remove(double[] vector, double[] rows, int count) {
    for (int i = 0; i < count; i++) {
      Dense.axpy(
          -Dense.dot(vector, 0, rows, i * length, length), vector, 0, rows, i * length, length);
    }
  }
}
