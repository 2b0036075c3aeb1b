package org.dynamicgp.analysis.internal.matrix;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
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

  private final List<SquarableMatrix> powers = new ArrayList<>();
  private final Map<Integer, Double> norms = new HashMap<>();
  private final IntFunction<SquarableMatrix> source;

  /** The largest ratio of two rows' units, which is infinite if they are not known. */
  private final double spread;

  /** Holds every power whole, which suits rows in any units. */
  public MatrixPowers(DMatrixRMaj a) {
    source = k -> k == 0 ? new SquarableMatrix.Whole(a) : get(k - 1).squared();
    spread = Double.POSITIVE_INFINITY;
  }

  /**
   * Uses the structure of a transition, or else factors the powers once their rank is low.
   *
   * @param units a typical size for each entry of the state, against which round-off is judged
   */
  public MatrixPowers(Transition a, double[] units) {
    source = k -> k == 0 ? SquarableMatrix.of(a) : factored(get(k - 1).squared(), units);
    spread = MatrixBalancing.spread(units);
  }

  private MatrixPowers(MatrixPowers transposed) {
    source = k -> transposed.get(k).transposed();
    spread = transposed.spread;
  }

  private static SquarableMatrix factored(SquarableMatrix power, double[] units) {
    Optional<? extends SquarableMatrix> factors =
        power instanceof SquarableMatrix.Whole whole
            ? LowRankMatrix.of(whole.matrix(), units)
            : Optional.empty();
    return factors.isPresent() ? factors.get() : power;
  }

  /** Returns the powers of Aᵀ. */
  public MatrixPowers transposed() {
    return new MatrixPowers(this);
  }

  private SquarableMatrix get(int doublings) {
    while (powers.size() <= doublings) {
      powers.add(source.apply(powers.size()));
    }
    return powers.get(doublings);
  }

  /** Returns a bound on the sums of magnitudes in the rows of A to the power 2ᵏ. */
  public double norm(int k) {
    return norms.computeIfAbsent(k, unused -> get(k).rowNorm());
  }

  /** Returns B x, where B is A to the power 2ᵏ. */
  public DMatrixRMaj times(int k, DMatrixRMaj x) {
    return get(k).times(x);
  }

  /** Returns B x Bᵀ for a symmetric x, where B is A to the power 2ᵏ. */
  public DMatrixRMaj sandwich(int k, DMatrixRMaj x) {
    return get(k).sandwich(x);
  }

  /** Returns A to the power 2ᵏ in factors, if it has at most this rank in these units. */
  public Optional<LowRankMatrix> factors(int k, double[] units, int most) {
    return LowRankMatrix.of(get(k), units, most);
  }

  /** Returns the spectral radius of a large dense A, if the powers that its sums need tell it. */
  public OptionalDouble radius() {
    if (!(get(0) instanceof SquarableMatrix.Whole a && a.matrix().numRows > LowRankMatrix.SMALL)) {
      return OptionalDouble.empty();
    }
    for (int k = 0; ; k++) {
      SquarableMatrix power = get(k);
      boolean last = k == DOUBLINGS || !(norm(k) > NEARLY_DONE && norm(k) < 1 / NEARLY_DONE);
      if (power instanceof LowRankMatrix factors) {
        return root(factors.radius(), k);
      } else if (last && power instanceof SquarableMatrix.Whole whole) {
        return root(OptionalDouble.of(Eigenvalues.radius(whole.matrix())), k);
      }
    }
  }

  private static OptionalDouble root(OptionalDouble radius, int k) {
    return radius.stream().map(found -> Math.pow(found, Math.scalb(1.0, -k))).findFirst();
  }

  /** Solves X = A X Aᵀ + Q for a symmetric Q; empty unless A is stable. */
  public Optional<DMatrixRMaj> lyapunov(DMatrixRMaj q) {
    return solve(this, q, this::sandwich);
  }

  /** Solves X = A X Bᵀ + Q; empty unless the product of the spectral radii is below 1. */
  public Optional<DMatrixRMaj> sylvester(MatrixPowers b, DMatrixRMaj q) {
    return solve(b, q, (k, x) -> b.get(k).between(get(k), x));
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
      double scale = Math.max(Algebra.largest(x), Algebra.largest(next));
      residual = next;
      CommonOps_DDRM.addEquals(residual, q);
      CommonOps_DDRM.subtractEquals(residual, x);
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
      if (left * spread * b.spread <= NEARLY_DONE * NEARLY_DONE || left == 0) {
        return Optional.of(x);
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
