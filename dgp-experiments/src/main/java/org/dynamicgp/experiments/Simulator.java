package org.dynamicgp.experiments;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.PointSet;

/**
 * Draws true fields from a model. They live on a fine grid of their own, so they hold detail that a
 * filter's basis cannot. Immutable, so that the runs of a study can share one.
 */
public final class Simulator {
  private static final int[] RESOLUTION = {513, 129, 49};

  /** A covariance that does not factor is one dense matrix, which limits the grid. */
  private static final int[] DENSE_RESOLUTION = {513, 33, 9};

  final Model model;
  final Basis grid;
  final Transition transition;
  final FieldSampler disturbance;
  private final double[] priorMean;
  private final FieldSampler prior;
  private final List<String> warnings;

  /** Prepares to simulate on a given fine basis, such as many bins. */
  public Simulator(Model model, Basis grid) {
    this.model = model;
    this.grid = grid;
    Projection projection = new Projection(model, grid);
    transition = projection.transition();
    boolean hatsInSpace =
        grid.factors().stream()
                .filter(axis -> axis.type().equals(Optional.of(BasisType.HAT)))
                .count()
            == 3;
    priorMean =
        hatsInSpace
            ? projection.part("prior.mean", on -> atNodes(model, grid))
            : projection.priorMean();
    prior =
        projection.part("prior.covariance", on -> new FieldSampler(model.priorCovariance(), on));
    disturbance = projection.part("disturbance", on -> new FieldSampler(model.disturbance(), on));
    warnings = projection.warnings();
  }

  /** Prepares to simulate on a finite domain's points, or on 513, 129² or 49³ functions. */
  public static Simulator of(Model model) {
    if (model.domain() instanceof PointSet points) {
      return new Simulator(model, Basis.indicators(points));
    }
    return new Simulator(
        model, model.dynamics().simulationBasis().on((Box) model.domain(), resolution(model)));
  }

  /** Adaptive quadrature over this many cells takes minutes, and is no finer than the grid. */
  private static double[] atNodes(Model model, Basis hats) {
    List<double[]> nodes =
        Grids.product(hats.factors().stream().map(AxisBasis::breakpoints).toList());
    return model.priorMean().stream()
        .flatMapToDouble(mean -> nodes.stream().mapToDouble(x -> Finite.require(mean.value(x), x)))
        .toArray();
  }

  static int resolution(Model model) {
    int dimension = model.domain().dimension();
    boolean factors =
        Stream.of(model.priorCovariance(), model.disturbance())
            .map(StateCovariance::parts)
            .allMatch(
                parts ->
                    !parts.isEmpty()
                        && parts.stream().noneMatch(part -> part.factors(dimension).isEmpty()));
    return (factors ? RESOLUTION : DENSE_RESOLUTION)[dimension - 1];
  }

  /** Draws a field at step 0. It takes its later disturbances from the same generator. */
  public Truth start(RandomGenerator random) {
    double[] coefficients = priorMean.clone();
    prior.addTo(coefficients, random);
    return new Truth(this, coefficients, random);
  }

  /** Returns what the user should know, such as a grid too coarse for the model. */
  public List<String> warnings() {
    return warnings;
  }
}
