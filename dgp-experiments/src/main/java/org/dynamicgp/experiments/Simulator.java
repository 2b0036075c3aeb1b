package org.dynamicgp.experiments;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;

/**
 * Draws true fields from a model. They live on a fine grid of their own, so they hold detail that a
 * filter's basis cannot. The runs of a study can share one, also on several threads.
 */
public final class Simulator {
  private static final int[] RESOLUTION = {513, 129, 49};

  /** A rough or short covariance doubles the resolution, up to these. */
  private static final int[] FINEST = {2049, 257, 49};

  /** Interpolating midway between two nodes may miss this share of the variance. */
  private static final double MISSED = 0.03;

  /** A covariance that does not factor is one dense matrix, which limits the grid. */
  private static final int[] DENSE_RESOLUTION = {513, 33, 9};

  final Model model;
  final Basis grid;

  final FieldSampler disturbance;

  /** The coefficients of each input's shape, one column each. */
  final DMatrixRMaj inputShapes;

  private final double[] priorMean;
  private final FieldSampler prior;
  private final Projection projection;

  /** Prepares to simulate on a given fine basis, such as many bins. */
  public Simulator(Model model, Basis grid) {
    this.model = model;
    this.grid = grid;
    projection = new Projection(model, grid);
    if (!model.dynamics().changesInTime()) {
      // This shows any fault at once, and the projection keeps the result for all steps.
      transition(TimeStep.of(0, 1, model.dt()));
    }
    boolean hatsInSpace =
        grid.factors().stream()
                .filter(axis -> axis.type().equals(Optional.of(BasisType.HAT)))
                .count()
            == 3;
    priorMean =
        hatsInSpace
            ? projection.part("prior.mean", on -> atNodes(model.priorMean(), grid))
            : projection.priorMean();
    inputShapes =
        hatsInSpace ? projection.part("inputs", on -> shapesAtNodes()) : projection.inputShapes();
    prior =
        projection.part("prior.covariance", on -> new FieldSampler(model.priorCovariance(), on));
    disturbance = projection.part("disturbance", on -> new FieldSampler(model.disturbance(), on));
  }

  /**
   * Prepares to simulate on a finite domain's points, or on 513, 129² or 49³ functions, and for a
   * rough field up to 2049 or 257².
   */
  public static Simulator of(Model model) {
    return new Simulator(
        model,
        ReferenceBases.on(
            model.domain(),
            model.dynamics().simulationBasis(),
            () -> new int[] {resolution(model)}));
  }

  /** Adaptive quadrature over this many cells takes minutes, and is no finer than the grid. */
  private static double[] atNodes(List<Field> fields, Basis hats) {
    List<double[]> nodes =
        Grids.product(hats.factors().stream().map(AxisBasis::breakpoints).toList());
    return fields.stream()
        .flatMapToDouble(
            field -> nodes.stream().mapToDouble(x -> Finite.require(field.value(x), x)))
        .toArray();
  }

  private DMatrixRMaj shapesAtNodes() {
    List<double[]> shapes =
        model.inputs().stream().map(input -> atNodes(input.shape(), grid)).toList();
    return Matrices.build(priorMean.length, shapes.size(), (i, j) -> shapes.get(j)[i]);
  }

  static int resolution(Model model) {
    Box box = (Box) model.domain();
    List<StateCovariance> both = List.of(model.priorCovariance(), model.disturbance());
    List<Covariance> sources =
        both.stream()
            .flatMap(state -> state.sources().stream())
            .map(StateCovariance.Source::covariance)
            .toList();
    if (both.stream().anyMatch(state -> state.sources().isEmpty())
        || sources.stream().anyMatch(source -> source.terms(box).isEmpty())) {
      return DENSE_RESOLUTION[box.dimension() - 1];
    }
    int size = RESOLUTION[box.dimension() - 1];
    for (Covariance source : sources) {
      while (size < FINEST[box.dimension() - 1] && !resolves(size, source, box)) {
        size = 2 * size - 1;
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

  /** Draws a field at step 0. It takes its later disturbances from the same generator. */
  public Truth start(RandomGenerator random) {
    double[] coefficients = priorMean.clone();
    prior.addTo(coefficients, random);
    return new Truth(this, coefficients, random);
  }

  /** Returns the transition of the grid's coefficients over a step. */
  Transition transition(TimeStep step) {
    synchronized (projection) {
      return projection.transition(step);
    }
  }

  /**
   * Returns what the user should know about the steps so far, such as a grid too coarse for the
   * model.
   */
  public List<Warning> diagnostics() {
    synchronized (projection) {
      return projection.diagnostics();
    }
  }

  /** Returns the messages of {@link #diagnostics}. */
  public List<String> warnings() {
    return Warning.messages(diagnostics());
  }
}
