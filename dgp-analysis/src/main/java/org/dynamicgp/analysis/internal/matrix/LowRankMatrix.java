package org.dynamicgp.analysis.internal.matrix;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;

/**
 * A square matrix as the product of a tall and a wide one. A high power of a transition has this
 * form to round-off, because most modes have died out in it.
 *
 * @param left has orthonormal columns, once its rows are divided by their units
 */
public record LowRankMatrix(DMatrixRMaj left, DMatrixRMaj right) implements SquarableMatrix {
  /** Up to this size, looking for a low rank costs more than it saves. */
  static final int SMALL = 100;

  /** The most by which the radius may magnify the factors' error, on a bound that overstates it. */
  private static final double MAGNIFIED = 1e10;

  private static final int SQUARINGS = 16;

  /** Factors a matrix, if its rank is low enough to repay that. */
  static Optional<LowRankMatrix> of(DMatrixRMaj a, double[] units) {
    return a.numRows <= SMALL ? Optional.empty() : of(new Whole(a), units, a.numRows / 5);
  }

  /** Factors a matrix whose rows and columns all have one unit. */
  static Optional<LowRankMatrix> of(DMatrixRMaj a) {
    return of(a, MatrixBalancing.equalUnits(a.numRows));
  }

  /**
   * Factors a matrix of at most this rank.
   *
   * @param units a typical size for each entry of the vectors on which it acts
   */
  static Optional<LowRankMatrix> of(SquarableMatrix a, double[] units, int most) {
    double[] inverse = Arrays.stream(units).map(unit -> 1 / unit).toArray();
    return RandomizedRange.of(x -> byRows(inverse, a.times(byRows(units, x))), units.length, most)
        .map(Algebra::transposed)
        .map(
            columns ->
                new LowRankMatrix(
                    byRows(units, columns),
                    Algebra.transposed(a.transposed().times(byRows(inverse, columns)))));
  }

  private static DMatrixRMaj byRows(double[] factors, DMatrixRMaj x) {
    return Matrices.build(x.numRows, x.numCols, (i, j) -> factors[i] * x.unsafe_get(i, j));
  }

  /** Returns a small matrix that has the same eigenvalues, but for zeros. */
  private DMatrixRMaj core() {
    return Algebra.times(right, left);
  }

  /**
   * Returns the spectral radius ρ of the matrix P that was factored; empty if what the factors
   * leave out could move it, as in a strong flow. To first order, an error of relative size ε moves
   * ρ by ε ‖P‖ times the norm of the spectral projector, which is what the powers of P / ρ grow to.
   */
  OptionalDouble radius() {
    double radius = Eigenvalues.radius(core());
    LowRankMatrix power = new LowRankMatrix(left, Algebra.scaled(1 / radius, right));
    double first = power.rowNorm();
    // Every power is tested, because round-off can make those after a large one collapse.
    for (int k = 0; first * power.rowNorm() <= MAGNIFIED; k++) {
      if (k == SQUARINGS) {
        return OptionalDouble.of(radius);
      }
      power = power.squared();
    }
    return OptionalDouble.empty();
  }

  @Override
  public LowRankMatrix squared() {
    DMatrixRMaj core = core();
    int rank = core.numRows;
    return of(new Whole(core), MatrixBalancing.equalUnits(rank), 2 * rank / 3)
        .map(
            less ->
                new LowRankMatrix(Algebra.times(left, less.left), Algebra.times(less.right, right)))
        .orElseGet(() -> new LowRankMatrix(left, Algebra.times(core, right)));
  }

  @Override
  public LowRankMatrix transposed() {
    return new LowRankMatrix(Algebra.transposed(right), Algebra.transposed(left));
  }

  @Override
  public double rowNorm() {
    double[] sums = new double[right.numRows];
    for (int i = 0; i < right.getNumElements(); i++) {
      sums[i / right.numCols] += Math.abs(right.data[i]);
    }
    return Algebra.rowNorm(
        Matrices.build(left.numRows, left.numCols, (i, j) -> left.unsafe_get(i, j) * sums[j]));
  }

  @Override
  public DMatrixRMaj times(DMatrixRMaj x) {
    return Algebra.times(left, Algebra.times(right, x));
  }

  @Override
  public DMatrixRMaj between(SquarableMatrix a, DMatrixRMaj x) {
    return Algebra.timesTransposed(a.times(Algebra.timesTransposed(x, right)), left);
  }

  @Override
  public DMatrixRMaj sandwich(DMatrixRMaj x) {
    return Algebra.sandwich(left, Algebra.sandwich(right, x));
  }
}
