package org.dynamicgp.analysis.internal.lowrank;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cores;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/**
 * The matrices (I − μA)⁻¹ for a ladder of shifts μ, each computed when first needed. A has no
 * growing mode. Safe for use by several threads.
 */
final class Resolvents {
  /** Each shift suits modes that are this many times as slow as those of the one before. */
  private static final double RATIO = 4;

  private static final int RUNGS = 12;

  /** A term of the series this small has a square that is round-off. */
  private static final double LAST_TERM = 1e-8;

  private static final int GROUP = 16;

  private final Transition a;
  private final Map<Integer, Resolvent> known = new HashMap<>();
  private final List<Transition> powers = new ArrayList<>();
  private final List<Double> norms = new ArrayList<>();

  /** A resolvent, by its products and those of its transpose. */
  record Resolvent(UnaryOperator<DMatrixRMaj> times, UnaryOperator<DMatrixRMaj> transposedTimes) {}

  Resolvents(Transition a) {
    this.a = a;
  }

  /** Returns the rung that best damps a mode λ with this value of |1 − λ| / |1 + λ|. */
  static int rung(double rate) {
    return (int) Math.max(0, Math.min(RUNGS, 0.5 - Math.log(rate) / Math.log(RATIO)));
  }

  /** Returns μ, which is zero on rung 0 and rises towards 1. */
  static double shift(int rung) {
    double rate = Math.pow(RATIO, -rung);
    return (1 - rate) / (1 + rate);
  }

  synchronized Resolvent get(int rung) {
    return known.computeIfAbsent(rung, this::compute);
  }

  private Resolvent compute(int rung) {
    if (rung == 0) {
      return new Resolvent(x -> x, x -> x);
    }
    if (a.structure() == Transition.Structure.KRONECKER) {
      return bySeries(shift(rung));
    }
    DMatrixRMaj whole = Algebra.scaled(-shift(rung), a.toMatrix());
    for (int[] block : Eigenvalues.blocks(whole)) {
      DMatrixRMaj identity = Algebra.identity(block.length);
      DMatrixRMaj inverse =
          GaussianElimination.solve(
              Algebra.sum(identity, Eigenvalues.part(whole, block)), identity);
      for (int i = 0; i < block.length; i++) {
        for (int j = 0; j < block.length; j++) {
          whole.unsafe_set(block[i], block[j], inverse.unsafe_get(i, j));
        }
      }
    }
    Transition resolvent = Transition.of(whole);
    return new Resolvent(resolvent::apply, resolvent::applyTransposed);
  }

  /** The inverse has no Kronecker factors, but those of (I + μA)(I + μ²A²)(I + μ⁴A⁴)... have. */
  private Resolvent bySeries(double shift) {
    int count = 0;
    for (double term = 1; term > LAST_TERM && count < MatrixPowers.DOUBLINGS; count++) {
      if (count == powers.size()) {
        powers.add(count == 0 ? a : powers.get(count - 1).squared());
        norms.add(Algebra.rowNorm(powers.get(count).toMatrix()));
      }
      term = Math.pow(shift, Math.scalb(1.0, count)) * norms.get(count);
    }
    List<Transition> terms = List.copyOf(powers.subList(0, count));
    List<Transition> transposed = terms.stream().map(Transition::transposed).toList();
    return new Resolvent(x -> inGroups(terms, shift, x), x -> inGroups(transposed, shift, x));
  }

  /** Sums the series on groups of columns, which fit the cache and do not depend on the threads. */
  private static DMatrixRMaj inGroups(List<Transition> powers, double shift, DMatrixRMaj x) {
    DMatrixRMaj result = x.createLike();
    int n = x.numRows;
    Cores.share(
        Cores.available((long) (2 * Math.sqrt(n) * x.getNumElements() * powers.size())),
        (x.numCols + GROUP - 1) / GROUP,
        group -> {
          int from = group * GROUP;
          int width = Math.min(GROUP, x.numCols - from);
          DMatrixRMaj part =
              MatrixView.of(x).slice(0, from, n, width).copyTo(new DMatrixRMaj(0, 0));
          addSeries(powers, shift, part);
          MatrixView.of(result).slice(0, from, n, width).assign(MatrixView.of(part));
        });
    return result;
  }

  private static void addSeries(List<Transition> powers, double shift, DMatrixRMaj sum) {
    DMatrixRMaj term = sum.createLike();
    for (int k = 0; k < powers.size(); k++) {
      powers.get(k).apply(sum, term);
      Dense.axpy(
          Math.pow(shift, Math.scalb(1.0, k)), term.data, 0, sum.data, 0, sum.getNumElements());
    }
  }
}
