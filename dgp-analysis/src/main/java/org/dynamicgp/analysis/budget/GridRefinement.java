package org.dynamicgp.analysis.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dynamicgp.analysis.internal.grid.ComponentSums;
import org.dynamicgp.analysis.internal.grid.FineGrids;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.space.PointSet;
import org.jspecify.annotations.Nullable;

/**
 * Computes figures on finer and finer grids, until a further refinement changes none of them. A
 * figure is NaN if it does not exist, or if the finest grid leaves it undetermined.
 *
 * @param <T> the result on one grid
 */
final class GridRefinement<T extends GridRefinement.Figures> {
  /** A fifth of the fifth significant digit, or less. */
  static final double CONVERGED = 2e-6;

  private static final double UNDETERMINED = 0.1;

  /** Changes that shrink by less than this factor count as shrinking by it. */
  private static final double SLOWEST = 0.9;

  private final List<Basis> grids = new ArrayList<>();
  private final List<double[]> history = new ArrayList<>();
  private @Nullable T finest;
  private double[] values;
  private double[] errors;
  private String failure = "";

  /** Numbers that depend on a grid. */
  interface Figures {
    double[] values();

    /** Returns for each value the size against which its error is judged. */
    double[] scales();
  }

  /** Figures that are judged against their own size, or against a floor. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Plain(double[] values, double floor) implements Figures {
    @Override
    public double[] scales() {
      return Arrays.stream(values).map(value -> Math.max(floor, Math.abs(value))).toArray();
    }
  }

  /**
   * Refines, from the first grid that has at least this many functions.
   *
   * @param count the number of figures
   * @param goal the relative error at which to stop
   */
  GridRefinement(
      List<Basis> available, int atLeast, int count, double goal, Function<Basis, T> compute) {
    values = ComponentSums.unknown(count);
    errors = ComponentSums.unknown(count);
    int first = 0;
    while (first < available.size() - 3 && available.get(first).size() < atLeast) {
      first++;
    }
    for (int k = first;
        k < available.size() && !(uncertainty(Double.POSITIVE_INFINITY) <= goal);
        k++) {
      try {
        add(available.get(k), compute.apply(available.get(k)));
      } catch (InputException tooFine) {
        failure = String.valueOf(tooFine.getMessage());
        break;
      }
    }
  }

  /** Returns the size of grid from which to refine for a basis: less if a rough answer will do. */
  static int firstSize(Basis basis, double goal) {
    return goal > CONVERGED ? basis.size() / 3 : basis.size();
  }

  private void add(Basis grid, T figures) {
    finest = figures;
    grids.add(grid);
    values =
        Arrays.stream(figures.values()).map(x -> Double.isFinite(x) ? x : Double.NaN).toArray();
    history.add(values.clone());
    double[] scales = figures.scales();
    for (int i = 0; i < values.length; i++) {
      double error = grid.domain() instanceof PointSet ? 0 : extrapolate(i);
      errors[i] =
          error == 0 ? 0 : Double.isNaN(error) ? Double.POSITIVE_INFINITY : error / scales[i];
    }
  }

  /** Improves one value if its history allows, and returns its estimated error. */
  private double extrapolate(int i) {
    int last = history.size() - 1;
    if (last == 0) {
      return Double.NaN;
    }
    double before = history.get(last - 1)[i];
    if (Double.isNaN(values[i]) && Double.isNaN(before)) {
      return 0;
    }
    double change = values[i] - before;
    double earlier = last == 1 ? Double.NaN : before - history.get(last - 2)[i];
    if (change == 0 || Double.isNaN(earlier)) {
      return Math.abs(change) * remaining(last);
    }
    // A jump in the field leaves an error in proportion to the spacing, which Richardson's rule
    // removes.
    double improved = values[i] + change * remaining(last);
    double disagreement = Math.abs(improved - before - earlier * remaining(last - 1));
    if (disagreement < Math.abs(change) / 4) {
      values[i] = improved;
      return disagreement;
    }
    double ratio = Math.min(SLOWEST, change / earlier);
    // Changes that shrink fast leave less than the last one; slow ones leave their geometric sum.
    return Math.abs(change) * Math.max(Math.min(1, 0.2 + 4 * Math.abs(ratio)), ratio / (1 - ratio));
  }

  /** Returns the error on a grid, over the change that led to it, if errors go with the spacing. */
  private double remaining(int k) {
    double ratio = grids.get(k).size() / (double) grids.get(k - 1).size();
    return 1 / (Math.pow(ratio, 1.0 / grids.get(k).domain().dimension()) - 1);
  }

  /** Returns the largest relative error that is not above a limit; NaN before the first grid. */
  private double uncertainty(double limit) {
    return Arrays.stream(errors).filter(error -> !(error > limit)).reduce(0, Math::max);
  }

  /** Counts every figure that has not converged as undetermined. */
  void dropUnconverged() {
    Arrays.setAll(errors, i -> errors[i] > CONVERGED ? Double.POSITIVE_INFINITY : errors[i]);
  }

  double value(int i) {
    return errors[i] <= UNDETERMINED ? values[i] : Double.NaN;
  }

  /** Returns the result on the finest grid that was used. */
  Optional<T> finest() {
    return Optional.ofNullable(finest);
  }

  Accuracy accuracy() {
    return grids.isEmpty()
        ? new Accuracy(0, 0, false)
        : new Accuracy(
            grids.get(grids.size() - 1).size(),
            uncertainty(UNDETERMINED),
            uncertainty(Double.POSITIVE_INFINITY) <= CONVERGED);
  }

  /** Says what is wrong with these figures, such as "the exact DGP's error", if anything. */
  List<String> notes(String subject) {
    List<String> notes = new ArrayList<>();
    if (!failure.isEmpty()) {
      notes.add("The model could not be projected on a finer grid (" + failure + ").");
    }
    if (grids.isEmpty()) {
      return notes;
    }
    String grid =
        "the finest grid (" + FineGrids.describe(grids.get(grids.size() - 1)) + " functions)";
    if (uncertainty(Double.POSITIVE_INFINITY) > UNDETERMINED) {
      notes.add(
          "Undetermined: all or part of "
              + subject
              + " has not settled on "
              + grid
              + ", and is left out. Either it is infinite, or the field has detail that needs a"
              + " finer grid.");
    }
    if (uncertainty(UNDETERMINED) > CONVERGED) {
      notes.add(
          "Unconverged: on "
              + grid
              + ", "
              + subject
              + " is uncertain by about "
              + Text.number(100 * uncertainty(UNDETERMINED), 1)
              + "%.");
    }
    return notes;
  }
}
