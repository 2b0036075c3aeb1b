package org.dynamicgp.analysis.internal.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/** The orthonormal bases, from coarse to fine, on which the true field is represented. */
public final class FineGrids {
  /** The default for the most coefficients of a grid; the work grows with their cube. */
  private static final int LARGEST = 1600;

  /** The analysis holds up to about this many matrices of the largest grid. */
  private static final int MATRICES = 60;

  private static final int FEWEST_MATRICES = 12;

  private static final int FIRST = 40;

  /** The fewest functions on a grid of two and of three axes. */
  private static final int[] FEWEST = {64, 100};

  /** An operator that leaves less than this of the finest wave makes fields smooth. */
  private static final double SMOOTHED = 0.01;

  private FineGrids() {}

  /**
   * Returns grids that double in size, up to about this many coefficients.
   *
   * @param covariances those whose detail the grids must hold
   */
  public static List<Basis> of(Model model, int largest, List<StateCovariance> covariances) {
    if (!(model.domain() instanceof Box box)) {
      return ReferenceBases.complete(model.domain()).stream().toList();
    }
    int functions = largest / model.components().size();
    List<int[]> shapes =
        box.dimension() == 1 ? onLine(functions) : inSpace(box, functions, covariances);
    BasisType family = model.dynamics().simulationBasis();
    boolean waves =
        ReferenceBases.TRIGONOMETRIC.contains(family)
            && !smooths(model, family.on(box, shapes.get(Math.max(0, shapes.size() - 3))));
    return shapes.stream()
        .map(
            shape ->
                waves
                    ? family.on(
                        box,
                        Arrays.stream(shape)
                            .map(size -> ReferenceBases.paired(family, size))
                            .toArray())
                    : polynomials(box, shape))
        .toList();
  }

  /** Returns the default for the most coefficients, or fewer if the heap is small. */
  public static int largest() {
    return (int)
        Math.min(
            LARGEST,
            Math.sqrt(Runtime.getRuntime().maxMemory() / (double) (MATRICES * Double.BYTES)));
  }

  /** Checks a user's choice for the most coefficients. */
  public static int requireLargest(int coefficients) {
    if (coefficients < 64 || coefficients > 20_000) {
      throw new InputException(
          "the largest grid has " + coefficients + " coefficients, but must have from 64 to 20000");
    }
    if (FEWEST_MATRICES * Double.BYTES * Math.pow(coefficients, 2)
        > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          "a grid of "
              + coefficients
              + " coefficients does not fit in memory; choose a smaller one, or raise -Xmx");
    }
    return coefficients;
  }

  /** Returns a grid's size for the reader, as in "40 by 28". */
  public static String describe(Basis grid) {
    return grid.factors().isEmpty()
        ? String.valueOf(grid.size())
        : grid.factors().stream()
            .map(axis -> String.valueOf(axis.size()))
            .collect(Collectors.joining(" by "));
  }

  private static List<int[]> onLine(int functions) {
    List<int[]> shapes = new ArrayList<>();
    for (int size = Math.max(2, Math.min(FIRST, functions / 4));
        shapes.size() < 3 || size <= functions;
        size *= 2) {
      shapes.add(new int[] {size});
    }
    return shapes;
  }

  private static List<int[]> inSpace(Box box, int functions, List<StateCovariance> covariances) {
    int dimension = box.dimension();
    double[] needs =
        IntStream.range(0, dimension).mapToDouble(k -> need(box, k, covariances)).toArray();
    double product = Arrays.stream(needs).reduce(1, (a, b) -> a * b);
    List<int[]> shapes = new ArrayList<>();
    for (double count = functions;
        shapes.size() < 3 || count >= FEWEST[dimension - 2];
        count /= 2) {
      double factor = Math.pow(count / product, 1.0 / dimension);
      int[] shape =
          Arrays.stream(needs).mapToInt(need -> (int) Math.round(need * factor)).toArray();
      for (int k = 0; k < dimension; k++) {
        // Two grids that agree on an axis would say nothing about the error along it.
        shape[k] =
            Math.max(1, shapes.isEmpty() ? shape[k] : Math.min(shape[k], shapes.get(0)[k] - 1));
      }
      shapes.add(0, shape);
    }
    return shapes;
  }

  /** Guesses the functions that an axis needs from the lag at which correlations have halved. */
  private static double need(Box box, int axis, List<StateCovariance> covariances) {
    double[] centre = box.grid(1).get(0);
    double lengths = 0;
    for (StateCovariance covariance : covariances) {
      for (int c = 0; c < covariance.components(); c++) {
        double half = covariance.value(c, centre, c, centre) / 2;
        for (double count = 2; count < 50; count *= 1.1) {
          double[] other = centre.clone();
          other[axis] += box.axis(axis).length() / count;
          lengths =
              covariance.value(c, centre, c, other) < half ? Math.max(lengths, count) : lengths;
        }
      }
    }
    return 6 + lengths;
  }

  /**
   * Returns whether the dynamics wipe out the finest wave. If they do not, they may hold
   * derivatives, which only the family that they ask for represents well.
   */
  private static boolean smooths(Model model, Basis waves) {
    DMatrixRMaj a = new Projection(model, waves).transition().toMatrix();
    int[] finest =
        IntStream.rangeClosed(1, model.components().size())
            .flatMap(c -> IntStream.of(c * waves.size() - 2, c * waves.size() - 1))
            .filter(i -> i >= 0)
            .distinct()
            .toArray();
    return Eigenvalues.radius(Eigenvalues.part(a, finest)) < SMOOTHED;
  }

  private static Basis polynomials(Box box, int[] shape) {
    return Basis.product(
        IntStream.range(0, shape.length)
            .mapToObj(k -> new LegendrePanelBasis(box.axis(k), shape[k]))
            .toArray(AxisBasis[]::new));
  }
}
