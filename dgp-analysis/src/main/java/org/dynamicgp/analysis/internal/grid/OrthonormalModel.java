package org.dynamicgp.analysis.internal.grid;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.dynamicgp.analysis.internal.matrix.KroneckerFactors;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A filter's model in orthonormal coordinates Lᵀ z, where Λ_U = L Lᵀ. There a trace is an expected
 * squared L2 norm, and no norm depends on how the basis is scaled.
 */
public final class OrthonormalModel {
  public final ProjectedModel projected;
  public final int components;
  public final DMatrixRMaj transition;
  public final DMatrixRMaj disturbance;

  /** Takes the basis's coefficients to orthonormal ones. */
  public final DMatrixRMaj toOrthonormal;

  /** The inverse. */
  public final DMatrixRMaj toBasis;

  /** The transition again, with its structure. */
  public final Transition step;

  /** {@link #toOrthonormal} and {@link #toBasis}, with their structure. */
  private final Transition from;

  private final Transition to;

  public OrthonormalModel(ProjectedModel projected) {
    this.projected = projected;
    components = projected.model().components().size();
    Basis basis = projected.basis();
    Cholesky gram = Cholesky.of(new Projector(basis, warning -> {}).gram()).orElseThrow();
    DMatrixRMaj upper = Algebra.identity(basis.size());
    DMatrixRMaj inverse = Algebra.identity(basis.size());
    gram.multiplyUpper(upper);
    gram.solveUpper(inverse);
    toOrthonormal = forEachComponent(upper);
    toBasis = forEachComponent(inverse);
    from = KroneckerFactors.structured(toOrthonormal, components);
    to = KroneckerFactors.structured(toBasis, components);
    transition = from.apply(projected.transition().apply(toBasis));
    step = KroneckerFactors.structured(transition, components);
    disturbance = from.propagate(projected.disturbance());
  }

  private DMatrixRMaj forEachComponent(DMatrixRMaj block) {
    return components == 1
        ? block
        : Matrices.kronecker(List.of(Algebra.identity(components), block));
  }

  public int size() {
    return transition.numRows;
  }

  /**
   * Returns the projection's warnings as sentences, but for the one that a budget puts in figures.
   */
  public List<String> notes() {
    return projected.diagnostics().stream()
        .filter(warning -> !warning.kind().equals(Warning.Kind.SMALL_BASIS))
        .map(warning -> "Warning: " + warning.message() + ".")
        .toList();
  }

  public DMatrixRMaj prior() {
    return from.propagate(projected.priorCovariance());
  }

  /** Returns for each coefficient the size of its component under a covariance. */
  public double[] units(DMatrixRMaj covariance) {
    return ComponentSums.units(traces(covariance), projected.basis().size(), size());
  }

  /** Returns a covariance in the basis's coefficients. */
  public DMatrixRMaj covarianceInBasis(DMatrixRMaj covariance) {
    return to.propagate(covariance);
  }

  /** Returns a map of the state to itself in the basis's coefficients. */
  public DMatrixRMaj mapInBasis(DMatrixRMaj map) {
    return to.apply(Algebra.transposed(from.applyTransposed(Algebra.transposed(map))));
  }

  /** Returns the observation matrix C. */
  public DMatrixRMaj rows(List<Sensor> sensors) {
    return Algebra.times(
        SensorMatrices.rows(projected.model(), projected.basis(), sensors), toBasis);
  }

  /** Returns T, which takes the state of a fine model to the coefficients of its projection. */
  public DMatrixRMaj restriction(FineGridModel fine) {
    DMatrixRMaj overlap = forEachComponent(GridIntegrals.overlap(projected.basis(), fine.grid));
    DMatrixRMaj restriction = new DMatrixRMaj(size(), fine.size());
    CommonOps_DDRM.insert(to.applyTransposed(overlap), restriction, 0, 0);
    return restriction;
  }

  /** Returns for each component its part of the trace. */
  public double[] traces(DMatrixRMaj covariance) {
    return sums(i -> covariance.get(i, i));
  }

  /** Returns for each component its part of the trace of a bᵀ. */
  public double[] traces(DMatrixRMaj a, DMatrixRMaj b) {
    return sums(i -> Algebra.rowProduct(a, b, i));
  }

  /** Sums a number for each coefficient over each component. */
  public double[] sums(IntToDoubleFunction entry) {
    return ComponentSums.byRuns(components, projected.basis().size(), entry);
  }
}
