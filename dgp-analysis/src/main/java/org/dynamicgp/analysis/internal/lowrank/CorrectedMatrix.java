package org.dynamicgp.analysis.internal.lowrank;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/** A symmetric matrix, held as a dense one plus symmetric terms u vᵀ that have few columns. */
public final class CorrectedMatrix {
  /** Once the terms have this many columns for each row, they are added up to save memory. */
  private static final int MOST_COLUMNS = 4;

  /** So many columns make a product that runs at full speed. */
  private static final int BATCH = 256;

  private final List<Term> terms = new ArrayList<>();
  private final DMatrixRMaj start;
  private DMatrixRMaj base;
  private int columns;

  private record Term(DMatrixRMaj u, DMatrixRMaj v) {}

  /** Starts from a matrix, which is never changed. */
  public CorrectedMatrix(DMatrixRMaj start) {
    this.start = start;
    base = start;
  }

  void add(DMatrixRMaj u, DMatrixRMaj v) {
    terms.add(new Term(u, v));
    columns += u.numCols;
    if (columns > MOST_COLUMNS * base.numRows) {
      base = toMatrix();
      terms.clear();
      columns = 0;
    }
  }

  /** Adds the corrections of another matrix with the same start, and returns this one. */
  @SuppressWarnings("ReferenceEquality") // The base is the start until terms are added up.
  CorrectedMatrix absorb(CorrectedMatrix other) {
    if (other.base != start) {
      base = Algebra.sum(base, Algebra.minus(other.base, start));
    }
    terms.addAll(other.terms);
    columns += other.columns;
    return this;
  }

  /** Returns x times this matrix. */
  public DMatrixRMaj premultiplied(DMatrixRMaj x) {
    DMatrixRMaj product = Algebra.times(x, base);
    terms.forEach(term -> Algebra.addTimesTransposed(1, Algebra.times(x, term.u), term.v, product));
    return product;
  }

  /**
   * Returns the trace of W times this matrix.
   *
   * @param weight W, which is symmetric
   * @param structured W again
   */
  public double trace(DMatrixRMaj weight, Transition structured) {
    double trace = Dense.dot(weight.data, 0, base.data, 0, base.getNumElements());
    for (Term term : terms) {
      trace += Dense.dot(structured.apply(term.u).data, 0, term.v.data, 0, term.v.getNumElements());
    }
    return trace;
  }

  /** Returns the entries. */
  public DMatrixRMaj toMatrix() {
    int n = base.numRows;
    DMatrixRMaj sum = base.copy();
    int room = BATCH + terms.stream().mapToInt(term -> term.u.numCols).max().orElse(0);
    MatrixView u = MatrixView.of(new DMatrixRMaj(n, room));
    MatrixView v = MatrixView.of(new DMatrixRMaj(n, room));
    for (int k = 0, used = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      u.slice(0, used, n, term.u.numCols).assign(MatrixView.of(term.u));
      v.slice(0, used, n, term.u.numCols).assign(MatrixView.of(term.v));
      used += term.u.numCols;
      if (used >= BATCH || k == terms.size() - 1) {
        Dense.multiplyAdd(
            1,
            u.slice(0, 0, n, used),
            v.slice(0, 0, n, used).transpose(),
            MatrixView.of(sum).lowerTriangle());
        used = 0;
      }
    }
    Matrices.mirrorLower(sum);
    return sum;
  }
}
