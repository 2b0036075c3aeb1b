package org.dynamicgp.analysis.budget;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;

/**
 * Finds the smallest size of a basis that is good enough.
 *
 * <p>Users need it to choose the size of a basis from Java, with {@link SteadyAnalysis#meets} or
 * {@link HorizonAnalysis#meets} as the test of each size.
 */
public final class SizeSearch {
  /** So many sizes below the best one are always tried. */
  private static final int NEIGHBOURS = 4;

  /** Figures this accurate decide all but close cases. */
  private static final double ROUGH = 1e-3;

  private SizeSearch() {}

  /** Errors with the accuracy that they were computed to. */
  record Trial(Split split, Accuracy accuracy) {}

  /**
   * Returns whether the total error is within a fraction of the exact DGP's.
   *
   * @param refined gives the errors with at most a given relative error, if the grids allow
   */
  static boolean isWithin(double fraction, DoubleFunction<Trial> refined) {
    Trial rough = refined.apply(ROUGH);
    double excess = ratio(rough.split) / (1 + fraction) - 1;
    double uncertainty = rough.accuracy.uncertainty();
    boolean close =
        uncertainty <= ROUGH
            && uncertainty > GridRefinement.CONVERGED
            && Math.abs(excess) <= 4 * uncertainty;
    return close
        ? ratio(refined.apply(GridRefinement.CONVERGED).split) <= 1 + fraction
        : excess <= 0;
  }

  private static double ratio(Split split) {
    double total = split.total().orElse(Double.NaN);
    return total == 0 ? 1 : total / split.exactTotal().orElse(Double.NaN);
  }

  /**
   * Returns the smallest size from {@code least} to {@code most} that passes. The error need not
   * fall with every function that is added, since aliasing depends on where the sensors are. So
   * every size up to {@code exhaustive} is tried in turn. Above that the search doubles and
   * bisects, and goes on downwards until four sizes in a row fail.
   */
  public static OptionalInt smallest(int least, int exhaustive, int most, IntPredicate passes) {
    Map<Integer, Boolean> known = new HashMap<>();
    IntPredicate test = size -> known.computeIfAbsent(size, passes::test);
    int failed = least - 1;
    int size = least;
    while (size > failed && size <= most && !test.test(size)) {
      failed = size;
      size = size < exhaustive ? size + 1 : Math.min(most, 2 * size);
    }
    if (size <= failed || size > most) {
      return OptionalInt.empty();
    }
    while (size - failed > 1) {
      int middle = (failed + size) / 2;
      if (test.test(middle)) {
        size = middle;
      } else {
        failed = middle;
      }
    }
    for (int below = size - 1; below >= Math.max(least, size - NEIGHBOURS); below--) {
      size = test.test(below) ? below : size;
    }
    return OptionalInt.of(size);
  }
}
