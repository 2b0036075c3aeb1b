package org.dynamicgp.experiments;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.NonlinearFlow;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Draws a field that nothing but its disturbance and known inputs drives. The transition and the
 * covariances keep their structure along the axes, so the grid can be very fine.
 */
final class StructuredHistories implements HistorySource {
  private final Model model;
  private final Basis grid;
  private final FieldSampler disturbance;

  /** The coefficients of each input's shape, one column each. */
  private final DMatrixRMaj inputShapes;

  private final double[] priorMean;
  private final FieldSampler prior;
  private final Projection projection;

  /** Null if the dynamics are linear. */
  private final @Nullable NonlinearFlow nonlinear;

  StructuredHistories(Model model, Basis grid) {
    this.model = model;
    this.grid = grid;
    projection = new Projection(model, grid);
    nonlinear =
        model.dynamics().nonlinearEquation().isPresent() ? new NonlinearFlow(model, grid) : null;
    if (model.hasOneTransition()) {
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

  @Override
  public Basis basis() {
    return grid;
  }

  @Override
  public Optional<double[]> priorMean() {
    return Optional.of(priorMean);
  }

  @Override
  public History start(TimeStep first, RandomGenerator random) {
    double[] start = priorMean.clone();
    prior.addTo(start, random);
    return new History() {
      private double[] coefficients = start;

      @Override
      public void advance(TimeStep step) {
        double[] amounts = model.inputAmounts(1, step.inputs());
        coefficients = moved(step, coefficients);
        if (amounts.length > 0) {
          Dense.axpy(
              1, Dense.multiply(inputShapes, amounts), 0, coefficients, 0, coefficients.length);
        }
        disturbance.addTo(coefficients, random);
      }

      @Override
      public double[] coefficients() {
        return coefficients;
      }
    };
  }

  private double[] moved(TimeStep step, double[] coefficients) {
    return nonlinear == null
        ? transition(step).apply(coefficients)
        : nonlinear.advance(step, coefficients);
  }

  private Transition transition(TimeStep step) {
    synchronized (projection) {
      return projection.transition(step);
    }
  }

  @Override
  public List<Warning> diagnostics() {
    synchronized (projection) {
      return Stream.concat(
              projection.diagnostics().stream(),
              Stream.of(SimulationGrid.TOO_COARSE_FOR_A_FRONT)
                  .filter(unused -> nonlinear != null && nonlinear.missedAFront()))
          .toList();
    }
  }
}
