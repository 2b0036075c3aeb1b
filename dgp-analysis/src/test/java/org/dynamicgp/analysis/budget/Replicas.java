package org.dynamicgp.analysis.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Many true fields side by side, one in each column, on a grid of hats that the analysis never
 * uses.
 */
final class Replicas {
  static final int COUNT = 3000;

  final Model model;
  final Basis grid;
  final DMatrixRMaj transition;

  /** Takes the grid's coefficients to the basis's. */
  final DMatrixRMaj restriction;

  DMatrixRMaj field;
  DMatrixRMaj disturbance;

  private final Random random = new Random(7);
  private final DMatrixRMaj root;
  private final DMatrixRMaj gridGram;
  private final DMatrixRMaj basisGram;

  /** Draws the fields of step 0, from the prior or else from the steady state. */
  Replicas(Model model, Basis basis, int nodes, boolean steady) {
    this.model = model;
    grid = BasisType.HAT.on((Box) model.domain(), nodes);
    ProjectedModel fine = model.project(grid);
    transition = fine.transition().toMatrix();
    root = new SquareRoot(fine.disturbance()).factor();
    Projector projector = new Projector(basis, warning -> {});
    double[] values = new double[grid.size()];
    double[][] columns = new double[grid.size()][];
    Arrays.setAll(
        columns,
        j ->
            projector.coefficients(
                x -> {
                  grid.evaluate(x, values);
                  return values[j];
                }));
    restriction = forEachComponent(Algebra.transposed(new DMatrixRMaj(columns)));
    gridGram = forEachComponent(new Projector(grid, warning -> {}).gram());
    basisGram = forEachComponent(projector.gram());
    DMatrixRMaj start =
        steady
            ? Lyapunov.solve(transition, fine.disturbance()).orElseThrow()
            : fine.priorCovariance();
    field =
        Algebra.sum(
            draw(new SquareRoot(start).factor()),
            repeated(steady ? new double[fine.size()] : fine.priorMean()));
    disturbance = field.createLike();
  }

  private DMatrixRMaj forEachComponent(DMatrixRMaj block) {
    return Matrices.kronecker(List.of(Algebra.identity(model.components().size()), block));
  }

  static DMatrixRMaj repeated(double[] column) {
    return Matrices.build(column.length, COUNT, (i, j) -> column[i]);
  }

  private DMatrixRMaj draw(DMatrixRMaj factor) {
    return Algebra.times(
        factor, Matrices.build(factor.numCols, COUNT, (i, j) -> random.nextGaussian()));
  }

  void advance() {
    disturbance = draw(root);
    field = Algebra.sum(Algebra.times(transition, field), disturbance);
  }

  DMatrixRMaj values(List<Sensor> sensors) {
    return Algebra.times(new Probe(model, grid, sensors).matrix(), field);
  }

  DMatrixRMaj noise(List<Sensor> sensors) {
    return draw(
        new SquareRoot(model.noise().covariance(sensors.stream().map(Sensor::position).toList()))
            .factor());
  }

  DMatrixRMaj coefficients() {
    return Algebra.times(restriction, field);
  }

  /** Returns for each replica the L2 inner product of two functions in the basis. */
  double[] inner(DMatrixRMaj a, DMatrixRMaj b) {
    return products(a, Algebra.times(basisGram, b));
  }

  /** Returns tr(Λ_U P). */
  double trace(DMatrixRMaj covariance) {
    return CommonOps_DDRM.trace(Algebra.times(basisGram, covariance));
  }

  /** Returns for each replica its squared norm outside the basis. */
  double[] outside() {
    double[] whole = products(field, Algebra.times(gridGram, field));
    double[] inside = inner(coefficients(), coefficients());
    return IntStream.range(0, COUNT).mapToDouble(j -> whole[j] - inside[j]).toArray();
  }

  static double[] products(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.sumCols(CommonOps_DDRM.elementMult(a, b, null), null).data;
  }

  /** Asserts that the mean of the samples is within four standard errors of the expected value. */
  static void assertMean(String name, double[] samples, double expected) {
    double mean = Arrays.stream(samples).average().orElseThrow();
    double squares = Arrays.stream(samples).map(sample -> Math.pow(sample - mean, 2)).sum();
    assertThat(mean)
        .as(name)
        .isCloseTo(expected, within(4 * Math.sqrt(squares / COUNT / (COUNT - 1))));
  }
}
