package org.dynamicgp.analysis.internal.matrix;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The invariant subspaces of a balanced matrix on which it does not decay. */
public final class NonDecayingSubspace {
  /** Round-off splits a repeated eigenvalue by up to its square root; closer ones stay together. */
  private static final double CLUSTER = 1e-6;

  /** In a larger power, the round-off of a growing mode could hide one that only lasts. */
  private static final double GROWN = 1e3;

  private static final double INVARIANT = 1e-11;
  private static final int FEW = 32;

  private NonDecayingSubspace() {}

  /** Returns orthonormal rows for each cluster of eigenvalues, the largest in modulus first. */
  public static List<DMatrixRMaj> subspaces(DMatrixRMaj a) {
    boolean large =
        Eigenvalues.blocks(a).stream().anyMatch(block -> block.length > LowRankMatrix.SMALL);
    return (large ? withinPower(a) : Optional.<List<DMatrixRMaj>>empty())
        .orElseGet(() -> byEigenvalues(a));
  }

  /** Looks only within the range of a high power, which the modes that decay fast have left. */
  private static Optional<List<DMatrixRMaj>> withinPower(DMatrixRMaj a) {
    double[] units = MatrixBalancing.equalUnits(a.numRows);
    MatrixPowers powers = new MatrixPowers(Transition.of(a), units);
    for (int k = 0; k < MatrixPowers.DOUBLINGS && powers.norm(k) <= GROWN; k++) {
      Optional<LowRankMatrix> power = powers.factors(k, units, FEW);
      if (power.isPresent()) {
        DMatrixRMaj range = Algebra.transposed(power.get().left());
        List<DMatrixRMaj> found =
            byEigenvalues(Algebra.timesTransposed(Algebra.times(range, a), range)).stream()
                .map(rows -> Algebra.times(rows, range))
                .toList();
        if (found.stream().allMatch(rows -> invariant(rows, a))) {
          return Optional.of(found);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean invariant(DMatrixRMaj rows, DMatrixRMaj a) {
    DMatrixRMaj image = Algebra.timesTransposed(rows, a);
    DMatrixRMaj inside = Algebra.times(Algebra.timesTransposed(image, rows), rows);
    return Algebra.largest(Algebra.minus(image, inside)) <= INVARIANT * Algebra.largest(image);
  }

  static List<DMatrixRMaj> byEigenvalues(DMatrixRMaj a) {
    List<Value> values = new ArrayList<>();
    for (int[] rows : Eigenvalues.blocks(a)) {
      Part part = new Part(a, rows);
      part.eigenvalues.forEach(value -> values.add(new Value(value, part)));
    }
    values.sort(Comparator.comparingDouble(value -> -value.number.abs()));
    List<DMatrixRMaj> subspaces = new ArrayList<>();
    while (!values.isEmpty() && values.get(0).number.abs() >= 1 - MatrixPowers.MARGIN) {
      Map<Part, List<Complex>> cluster = new LinkedHashMap<>();
      for (Value member : takeCluster(values)) {
        cluster.computeIfAbsent(member.part, unused -> new ArrayList<>()).add(member.number);
      }
      List<double[]> rows = new ArrayList<>();
      cluster.forEach((part, members) -> rows.addAll(part.subspace(members, a.numRows)));
      subspaces.add(new DMatrixRMaj(rows.toArray(double[][]::new)));
    }
    return subspaces;
  }

  /** Removes the first value and all that a chain of close ones joins to it or its conjugate. */
  private static List<Value> takeCluster(List<Value> values) {
    List<Value> cluster = new ArrayList<>(List.of(values.remove(0)));
    for (int k = 0; k < cluster.size(); k++) {
      Complex member = cluster.get(k).number;
      Predicate<Value> close = other -> distance(other.number, member) <= CLUSTER * member.abs();
      cluster.addAll(values.stream().filter(close).toList());
      values.removeIf(close);
    }
    return cluster;
  }

  private static double distance(Complex a, Complex b) {
    return Math.hypot(
        a.getReal() - b.getReal(), Math.abs(a.getImaginary()) - Math.abs(b.getImaginary()));
  }

  private record Value(Complex number, Part part) {}

  /** Rows that no entry joins to the others. */
  private static final class Part {
    final int[] rows;
    final DMatrixRMaj matrix;
    final List<Complex> eigenvalues;
    @Nullable InverseIteration iteration;

    Part(DMatrixRMaj a, int[] rows) {
      this.rows = rows;
      matrix = Eigenvalues.part(a, rows);
      eigenvalues = Eigenvalues.ofBlock(matrix);
    }

    List<double[]> subspace(List<Complex> members, int length) {
      DMatrixRMaj local =
          members.size() == rows.length ? Algebra.identity(rows.length) : iterate(members);
      List<double[]> vectors = new ArrayList<>();
      for (int i = 0; i < local.numRows; i++) {
        double[] vector = new double[length];
        for (int j = 0; j < rows.length; j++) {
          vector[rows[j]] = local.get(i, j);
        }
        vectors.add(vector);
      }
      return vectors;
    }

    private DMatrixRMaj iterate(List<Complex> members) {
      if (iteration == null) {
        iteration = new InverseIteration(matrix);
      }
      double real = members.stream().mapToDouble(Complex::getReal).average().orElseThrow();
      double height =
          members.stream().mapToDouble(z -> Math.abs(z.getImaginary())).average().orElseThrow();
      Complex centre = new Complex(real, height <= CLUSTER * Math.abs(real) ? 0 : height);
      double gap =
          eigenvalues.stream()
              .filter(value -> !members.contains(value))
              .mapToDouble(value -> distance(value, centre))
              .min()
              .orElseThrow();
      // Near enough to converge by three digits a round, and far enough to keep the solves regular.
      return iteration.subspace(centre.add(1e-3 * gap), members.size());
    }
  }
}
