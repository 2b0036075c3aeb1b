package org.dynamicgp.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;

/** Chooses the size of the fine grid on which a model is simulated. */
final class SimulationGrid {
  static final Warning TOO_COARSE_FOR_A_FRONT =
      Warning.Kind.PROJECTION.with(
          "the simulation's grid is too coarse for a front; raise its resolution");

  private static final int[] RESOLUTION = {513, 129, 49};

  /** A rough or short covariance doubles the resolution, up to these. */
  private static final int[] FINEST = {2049, 257, 49};

  /** Interpolating midway between two nodes may miss this share of the variance. */
  private static final double MISSED = 0.03;

  /** A covariance that does not factor is one dense matrix, which limits the grid. */
  private static final int[] DENSE_RESOLUTION = {513, 33, 9};

  /**
   * The usual and the finest resolution for {@link DenseHistories}, and for nonlinear dynamics,
   * whose substeps get both costlier and shorter on a finer grid.
   */
  private static final int[] COSTLY_RESOLUTION = {129, 25, 9};

  private static final int[] COSTLY_FINEST = {257, 33, 9};

  /** Dense matrices of this many rows are prepared within seconds. */
  private static final int AFFORDABLE = 1200;

  /** A grid has at least this many functions on each axis for each of the model's basis. */
  private static final int REFINEMENT = 3;

  /** A basis of more functions than this is a picture's, and as fine as a simulation affords. */
  private static final int LARGEST_REFINED = 5000;

  /** Each axis has dense matrices, with a row for each function of each component. */
  private static final int LARGEST_MATRIX = 8200;

  private static final int MOST_CELLS = 20_000_000;

  private SimulationGrid() {}

  /** Returns the grid for a model whose field is estimated on some bases. */
  static Basis of(Model model, List<Basis> bases, OptionalInt resolution) {
    return model
        .dynamics()
        .simulationBasis()
        .on((Box) model.domain(), sizes(model, largest(bases), resolution));
  }

  /** Returns the most functions that any of the bases has along each axis. */
  static int[] largest(List<Basis> bases) {
    return IntStream.range(0, bases.get(0).factors().size())
        .map(
            k ->
                bases.stream().mapToInt(basis -> basis.factors().get(k).size()).max().orElseThrow())
        .toArray();
  }

  /** Returns the size on each axis: the given one, or enough for a model and its filter's basis. */
  static int[] sizes(Model model, int[] own, OptionalInt resolution) {
    boolean dense = DenseHistories.areNeededFor(model);
    int components = model.components().size();
    int usual = resolution(model);
    int refinement = cells(own) > LARGEST_REFINED ? 1 : REFINEMENT;
    IntUnaryOperator enough = size -> (int) Math.max(usual, (double) refinement * size);
    int[] wanted =
        Arrays.stream(own).map(size -> resolution.orElse(enough.applyAsInt(size))).toArray();
    int[] sizes = dense && resolution.isEmpty() ? affordable(wanted, own, components) : wanted;
    double longest = (dense ? cells(sizes) : Arrays.stream(sizes).max().orElseThrow()) * components;
    if (longest > LARGEST_MATRIX || cells(sizes) > MOST_CELLS) {
      throw new InputException(
          "a simulation grid of "
              + Arrays.toString(sizes)
              + " is too large; choose a lower resolution");
    }
    double numbers = (dense ? 16 : 10) * longest * longest + 8 * cells(sizes) * components;
    Heap.require(
        Double.BYTES * numbers,
        "the " + Arrays.toString(sizes) + " functions of the simulation grid",
        "choose a lower resolution");
    return sizes;
  }

  /**
   * Shrinks all axes alike until dense matrices are quick, but none below the filter's own size.
   */
  private static int[] affordable(int[] wanted, int[] own, int components) {
    double share =
        Math.pow(Math.min(1, AFFORDABLE / (cells(wanted) * components)), 1.0 / own.length);
    return IntStream.range(0, own.length)
        .map(k -> Math.max(own[k], (int) (share * wanted[k])))
        .toArray();
  }

  private static double cells(int[] sizes) {
    return Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /** Returns the size on every axis that a model's covariances need. */
  static int resolution(Model model) {
    Box box = (Box) model.domain();
    List<StateCovariance> both = List.of(model.priorCovariance(), model.disturbance());
    List<Covariance> sources =
        both.stream()
            .flatMap(state -> state.sources().stream())
            .map(StateCovariance.Source::covariance)
            .toList();
    boolean costly =
        DenseHistories.areNeededFor(model) || model.dynamics().nonlinearEquation().isPresent();
    if (!costly
        && (both.stream().anyMatch(state -> state.sources().isEmpty())
            || sources.stream().anyMatch(source -> source.terms(box).isEmpty()))) {
      return DENSE_RESOLUTION[box.dimension() - 1];
    }
    int size = (costly ? COSTLY_RESOLUTION : RESOLUTION)[box.dimension() - 1];
    int finest = (costly ? COSTLY_FINEST : FINEST)[box.dimension() - 1];
    for (Covariance source : sources) {
      while (size < finest && !resolves(size, source, box)) {
        size = Math.min(finest, 2 * size - 1);
      }
    }
    return size;
  }

  private static boolean resolves(int size, Covariance covariance, Box box) {
    double[] centre = box.grid(1).get(0);
    double variance = covariance.value(centre, centre) - covariance.whiteVariance(centre);
    for (int k = 0; k < centre.length; k++) {
      double[] left = centre.clone();
      double[] right = centre.clone();
      left[k] -= 0.5 * box.axis(k).length() / size;
      right[k] += 0.5 * box.axis(k).length() / size;
      double missed =
          1.5 * variance
              - 2 * covariance.value(centre, right)
              + 0.5 * covariance.value(left, right);
      if (missed > MISSED * variance) {
        return false;
      }
    }
    return true;
  }
}
