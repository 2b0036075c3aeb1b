package org.dynamicgp.analysis.internal.matrix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The matrices A, A², A⁴, ..., each computed when first needed, and the sums Σ Aᵏ Q Bᵏᵀ that they
 * give by doubling the number of terms. Not safe for use by several threads.
 */
public final class MatrixPowers {
  /** A mode that loses less than this share of itself in a step does not count as decaying. */
  public static final double MARGIN = 1e-9;

  /** So many doublings take a mode that decays at the margin down to round-off. */
  public static final int DOUBLINGS = 36;

  /** Each doubling squares the relative size of what is left. */
  private static final double NEARLY_DONE = 1e-8;

  private static final double REFINE = 1e-13;
  private static final double ACCEPT = 1e-9;

  private final DMatrixRMaj base;
  private final List<SquarableMatrix> powers = new ArrayList<>();
  private final Map<Integer, Double> norms = new HashMap<>();

  public MatrixPowers(DMatrixRMaj a) {
    this(new SquarableMatrix.Whole(a));
  }

  /** Uses the structure of a transition, if it has any. */
  public MatrixPowers(Transition a) {
    this(SquarableMatrix.of(a));
  }

  private MatrixPowers(SquarableMatrix a) {
    base = a.matrix();
    powers.add(a);
  }

  /** Returns A. */
  public DMatrixRMaj base() {
    return base;
  }

  private SquarableMatrix get(int doublings) {
    while (powers.size() <= doublings) {
      powers.add(powers.get(powers.size() - 1).squared());
    }
    return powers.get(doublings);
  }

  private double norm(int doublings) {
    return norms.computeIfAbsent(doublings, k -> Algebra.rowNorm(get(k).matrix()));
  }

  /** Solves X = A X Aᵀ + Q for a symmetric Q; empty unless A is stable. */
  public Optional<DMatrixRMaj> lyapunov(DMatrixRMaj q) {
    return solve(this, q, (k, x) -> get(k).sandwich(x));
  }

  /** Solves X = A X Bᵀ + Q; empty unless the product of the spectral radii is below 1. */
  public Optional<DMatrixRMaj> sylvester(MatrixPowers b, DMatrixRMaj q) {
    return solve(b, q, (k, x) -> Algebra.timesTransposed(get(k).times(x), b.get(k).matrix()));
  }

  /** The map of X over 2ᵏ steps. */
  private interface Advance {
    DMatrixRMaj apply(int k, DMatrixRMaj x);
  }

  /** Sums the series, and then that of its residual, which squaring a far from normal A leaves. */
  private Optional<DMatrixRMaj> solve(MatrixPowers b, DMatrixRMaj q, Advance advance) {
    DMatrixRMaj x = new DMatrixRMaj(q.numRows, q.numCols);
    DMatrixRMaj residual = q;
    double error = 1;
    for (int round = 0; round < 3 && error > REFINE; round++) {
      Optional<DMatrixRMaj> correction = sum(b, residual, advance);
      if (correction.isEmpty()) {
        return correction;
      }
      CommonOps_DDRM.addEquals(x, correction.get());
      DMatrixRMaj next = advance.apply(0, x);
      residual = Algebra.minus(Algebra.sum(next, q), x);
      double scale = Math.max(Algebra.largest(x), Algebra.largest(next));
      error = scale == 0 ? 0 : Algebra.largest(residual) / scale;
    }
    return error <= ACCEPT ? Optional.of(x) : Optional.empty();
  }

  private Optional<DMatrixRMaj> sum(MatrixPowers b, DMatrixRMaj q, Advance advance) {
    DMatrixRMaj x = q.copy();
    for (int k = 0; k < DOUBLINGS; k++) {
      double left = norm(k) * b.norm(k);
      if (!Double.isFinite(left)) {
        break;
      }
      DMatrixRMaj terms = advance.apply(k, x);
      CommonOps_DDRM.addEquals(x, terms);
      if (left <= NEARLY_DONE && negligible(terms, x)) {
        return Optional.of(x);
      }
    }
    return Optional.empty();
  }

  /** Compares entry by entry, because rows may have different units. */
  private static boolean negligible(DMatrixRMaj terms, DMatrixRMaj x) {
    for (int i = 0; i < x.getNumElements(); i++) {
      if (!(Math.abs(terms.data[i]) <= NEARLY_DONE * Math.abs(x.data[i]))) {
        return false;
      }
    }
    return true;
  }
}
