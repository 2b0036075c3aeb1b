package org.dynamicgp.analysis.internal.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Eigenvalues and the norms that follow from them. */
public final class Eigenvalues {
  private static final int ATTEMPTS = 4;

  /** Above this size, squaring finds the radius sooner than the QR iteration does. */
  private static final int LARGE = 100;

  private static final int SQUARINGS = 48;

  /** A matrix with no more asymmetry than this, relative to its largest entry, is symmetric. */
  private static final double SYMMETRIC = 1e-13;

  private Eigenvalues() {}

  /** Returns all eigenvalues, the largest in modulus first. */
  public static List<Complex> of(DMatrixRMaj a) {
    return blocks(a).stream()
        .map(block -> part(a, block))
        .flatMap(part -> ofBlock(MatrixBalancing.apply(part, MatrixBalancing.units(part))).stream())
        .sorted(
            Comparator.comparingDouble(Complex::abs)
                .thenComparingDouble(Complex::getImaginary)
                .reversed())
        .toList();
  }

  /** Returns the largest modulus of an eigenvalue. */
  public static double radius(DMatrixRMaj a) {
    return blocks(a).stream().mapToDouble(block -> radiusOfBlock(part(a, block))).max().orElse(0);
  }

  private static double radiusOfBlock(DMatrixRMaj a) {
    double[] units = MatrixBalancing.units(a);
    DMatrixRMaj balanced = MatrixBalancing.apply(a, units);
    if (a.numRows <= LARGE) {
      return ofBlock(balanced).stream().mapToDouble(Complex::abs).max().orElseThrow();
    }
    List<DMatrixRMaj> factors = KroneckerFactors.of(a, units, 1);
    return factors.size() == 1
        ? radiusBySquaring(balanced)
        : factors.stream().mapToDouble(Eigenvalues::radius).reduce(1, (x, y) -> x * y);
  }

  /** Gelfand's formula: the radius is the limit of ‖Aᵏ‖^(1/k). It takes only products. */
  private static double radiusBySquaring(DMatrixRMaj a) {
    DMatrixRMaj power = a;
    double logRadius = 0;
    double previous = 0;
    boolean sensitive = false;
    for (int k = 0; k < SQUARINGS; k++) {
      double norm = Algebra.largest(power);
      if (norm < Double.MIN_NORMAL) {
        return 0;
      }
      Optional<LowRankMatrix> factors =
          k == 0 || sensitive ? Optional.empty() : LowRankMatrix.of(power);
      if (factors.isPresent()) {
        OptionalDouble rest = factors.get().radius();
        if (rest.isPresent()) {
          return Math.exp(logRadius + Math.scalb(Math.log(rest.getAsDouble()), -k));
        }
        // Whole products keep the digits of the smallest entries, on which the radius then depends.
        sensitive = true;
      }
      double term = Math.scalb(Math.log(norm), -k);
      logRadius += term;
      // Once one real eigenvalue dominates, the terms halve, and the rest of the series is known.
      if (k > SQUARINGS / 3 && Math.abs(2 * term - previous) <= Math.ulp(1.0)) {
        return Math.exp(logRadius + term);
      }
      previous = term;
      DMatrixRMaj unit = Algebra.scaled(1 / norm, power);
      power = Algebra.times(unit, unit);
    }
    return Math.exp(logRadius);
  }

  /** Returns the eigenvalues of a symmetric matrix, in rising order. */
  public static double[] ofSymmetric(DMatrixRMaj a) {
    return ofBlock(Algebra.symmetric(a)).stream().mapToDouble(Complex::getReal).sorted().toArray();
  }

  /** Returns the spectral norm of a symmetric matrix. */
  public static double symmetricNorm(DMatrixRMaj a) {
    if (a.numRows <= LARGE) {
      return Arrays.stream(ofSymmetric(a)).map(Math::abs).max().orElse(0);
    }
    double scale = Algebra.largest(a);
    DMatrixRMaj unit = Algebra.scaled(1 / scale, a);
    return scale < Double.MIN_NORMAL
        ? scale
        : scale * LanczosNorm.of(x -> Dense.multiply(unit, x), a.numRows);
  }

  /** Returns the spectral norm, the largest singular value. */
  public static double norm(DMatrixRMaj a) {
    double scale = Algebra.largest(a);
    return scale == 0
        ? 0
        : scale * Math.sqrt(symmetricNorm(Algebra.gram(Algebra.scaled(1 / scale, a))));
  }

  /** Returns the groups of rows that no entry joins to other rows. */
  public static List<int[]> blocks(DMatrixRMaj a) {
    int n = a.numRows;
    boolean[] taken = new boolean[n];
    int[] members = new int[n];
    List<int[]> blocks = new ArrayList<>();
    for (int first = 0; first < n; first++) {
      if (taken[first]) {
        continue;
      }
      taken[first] = true;
      members[0] = first;
      int count = 1;
      for (int k = 0; k < count; k++) {
        for (int j = first + 1; j < n; j++) {
          if (!taken[j] && (a.unsafe_get(members[k], j) != 0 || a.unsafe_get(j, members[k]) != 0)) {
            taken[j] = true;
            members[count++] = j;
          }
        }
      }
      blocks.add(Arrays.stream(members, 0, count).sorted().toArray());
    }
    return blocks;
  }

  /** Returns the entries in these rows and columns. */
  public static DMatrixRMaj part(DMatrixRMaj a, int[] block) {
    return Matrices.build(block.length, block.length, (i, j) -> a.unsafe_get(block[i], block[j]));
  }

  /** Returns the eigenvalues of a balanced matrix, in no order. */
  public static List<Complex> ofBlock(DMatrixRMaj a) {
    int n = a.numRows;
    double scale = Algebra.largest(a);
    if (scale == 0 || n == 1) {
      return Collections.nCopies(n, new Complex(scale == 0 ? 0 : a.get(0)));
    }
    DMatrixRMaj work = Matrices.build(n, n, (i, j) -> a.unsafe_get(i, j) / scale);
    boolean symmetric = Algebra.largest(Algebra.minus(work, Algebra.transposed(work))) <= SYMMETRIC;
    Random random = new Random(n);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      // The QR iteration can stall on a cluster at zero, or on a symmetry. A shift moves the one,
      // and a reflection breaks the other.
      double shift = attempt == 0 ? 0 : attempt * Algebra.rowNorm(work);
      DMatrixRMaj shifted =
          Algebra.sum(
              symmetric ? Algebra.symmetric(work) : work,
              Algebra.scaled(shift, Algebra.identity(n)));
      EigenDecomposition_F64<DMatrixRMaj> solver =
          DecompositionFactory_DDRM.eig(n, false, symmetric);
      if (solver.decompose(shifted)) {
        List<Complex> values =
            IntStream.range(0, n)
                .mapToObj(solver::getEigenvalue)
                .map(value -> new Complex(scale * (value.real - shift), scale * value.imaginary))
                .toList();
        if (values.stream().noneMatch(Complex::isNaN)) {
          return values;
        }
      }
      work = reflected(work, random);
    }
    throw new IllegalStateException(
        "the eigenvalues of a matrix of size " + n + " did not converge");
  }

  private static DMatrixRMaj reflected(DMatrixRMaj a, Random random) {
    DMatrixRMaj outer = Dense.outer(Matrices.build(a.numRows, 1, (i, j) -> random.nextGaussian()));
    DMatrixRMaj mirror =
        Algebra.minus(
            Algebra.identity(a.numRows), Algebra.scaled(2 / CommonOps_DDRM.trace(outer), outer));
    return Algebra.times(mirror, Algebra.times(a, mirror));
  }
}
