package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/**
 * The dynamics on a basis much finer than the filter's. It moves a few fields, never a covariance.
 */
final class FineDynamics {

  /** Transitions over shorter steps are kept up to this many. */
  private static final int KEPT = 16;

  final Basis basis;
  final CollocationMesh mesh;
  final int components;
  final Transition transition;

  /** The fit of the filter's basis, in the coordinates of the fine one. */
  final KroneckerLeastSquares coarse;

  /** The coefficients of the prior mean, and of each input's shape, in one column each. */
  final DMatrixRMaj known;

  private final double dt;
  private final Projection projection;
  private final List<DMatrixRMaj> synthesis;
  private final KroneckerLeastSquares interpolation;
  private final Map<Double, Transition> shorter = new HashMap<>();

  /** Refines the basis that the filter carries, which extends that of a projected model. */
  FineDynamics(ProjectedModel projected, Basis carried) {
    Model model = projected.model();
    Transition.Structure structure = projected.transition().structure();
    boolean cheap =
        model.domain().dimension() == 1
            || ((structure == Transition.Structure.KRONECKER
                    || structure == Transition.Structure.DIAGONAL)
                && CovarianceEnsemble.factors(model.priorCovariance(), model.domain())
                && CovarianceEnsemble.factors(model.disturbance(), model.domain()));
    mesh =
        model.domain().dimension() == 1
            ? CollocationMesh.finerThan(carried, 1.5, Math.max(3, 128.0 / carried.size()), 800)
            : CollocationMesh.finerThan(carried, 1.5, 4, cheap ? 2800 : 500);
    // A basis on which the dynamics fall apart holds their eigenfunctions, and so does its family.
    boolean eigenbasis =
        structure == Transition.Structure.DIAGONAL
            || structure == Transition.Structure.BLOCK_DIAGONAL;
    basis =
        mesh.complete(
            projected.basis().factors().stream()
                .findFirst()
                .flatMap(AxisBasis::type)
                .filter(type -> eigenbasis && ReferenceBases.TRIGONOMETRIC.contains(type))
                .orElse(family(model)));
    dt = model.dt();
    components = model.components().size();
    projection = new Projection(model, basis);
    transition = projection.transition();
    known = FineShapeCache.of(projected, projection, basis);
    synthesis = mesh.values(basis);
    interpolation = new KroneckerLeastSquares(synthesis);
    List<DMatrixRMaj> values = mesh.values(carried);
    coarse =
        new KroneckerLeastSquares(
            values.size() == 1
                ? List.of(Matrices.kroneckerTimes(interpolation.fit, values.get(0)))
                : IntStream.range(0, values.size())
                    .mapToObj(k -> Dense.multiply(interpolation.fit.get(k), values.get(k)))
                    .toList());
  }

  /** Returns the trigonometric family that suits a model's dynamics. */
  static BasisType family(Model model) {
    return ReferenceBases.trigonometric(model.dynamics().simulationBasis());
  }

  /** Returns the coefficients of an {@link CovarianceEnsemble}. */
  DMatrixRMaj ensemble(StateCovariance covariance) {
    return CovarianceEnsemble.of(covariance, mesh, interpolation.fit);
  }

  /** Returns an ensemble's variance by component and point of the mesh. */
  double[][] variances(DMatrixRMaj members) {
    DMatrixRMaj values = KroneckerLeastSquares.each(synthesis, members);
    int n = values.numCols;
    double[][] variances = new double[components][basis.size()];
    for (int i = 0; i < values.numRows; i++) {
      variances[i / basis.size()][i % basis.size()] =
          Dense.dot(values.data, i * n, values.data, i * n, n);
    }
    return variances;
  }

  /** Returns the measure of the domain: a sum of squared coefficients over it is a mean square. */
  double measure() {
    return basis.size() * Arrays.stream(mesh.spacing()).reduce(1, (a, b) -> a * b);
  }

  /** Returns the transition over a share of dt. */
  synchronized Transition transition(double share) {
    if (share == 1) {
      return transition;
    }
    if (shorter.size() >= KEPT && !shorter.containsKey(share)) {
      shorter.clear();
    }
    return shorter.computeIfAbsent(share, unused -> projection.transition(share * dt));
  }

  /**
   * Returns the share of its finest detail that a step leaves in place, in the component that keeps
   * least. It stands for the detail that even this basis cannot hold.
   */
  double persistence() {
    int n = basis.size();
    double least = Double.POSITIVE_INFINITY;
    Random signs = new Random(1);
    for (int component = 0; component < components; component++) {
      double[] detail = new double[components * n];
      for (int i = 0; i < n; i++) {
        detail[component * n + i] = !finest(i) ? 0 : signs.nextBoolean() ? 1 : -1;
      }
      double square = Dense.dot(detail, 0, detail, 0, detail.length);
      least =
          Math.min(
              least,
              square == 0
                  ? 0
                  : Dense.dot(detail, 0, transition.apply(detail), 0, detail.length) / square);
    }
    return Math.max(0, least);
  }

  private boolean finest(int index) {
    int rest = index;
    for (int k = mesh.axes.size() - 1; k >= 0; k--) {
      int size = mesh.axes.get(k).length;
      if (rest % size >= 0.85 * size) {
        return true;
      }
      rest /= size;
    }
    return false;
  }
}
