package org.dynamicgp.analysis.internal.horizon;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.grid.FineGridModel;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/** The joint moments of a filter's estimate ẑ and the true state s, from step to step. */
public final class JointMoments {
  private final OrthonormalModel orthonormal;
  private final TransientMoments truth;
  private final Transition transition;
  private final DMatrixRMaj restriction;

  /** The part of the prior mean's coefficients that comes from beyond the grid. */
  private final double[] meanBeyond;

  /** For each component, the variance of one disturbance's coefficients from beyond the grid. */
  private final double[] newBeyond;

  private final double[] beyond;

  /** T Aᵗ, and the variance that the disturbances so far have put into the basis. */
  private DMatrixRMaj reach;

  private final double[] disturbed;
  private double[] mean;
  private DMatrixRMaj estimate;
  private DMatrixRMaj withState;

  public JointMoments(OrthonormalModel orthonormal, TransientMoments truth) {
    this.orthonormal = orthonormal;
    this.truth = truth;
    transition = truth.fine.transition;
    restriction = orthonormal.restriction(truth.fine);
    reach = restriction;
    mean = Dense.multiply(orthonormal.toOrthonormal, orthonormal.projected.priorMean());
    meanBeyond = difference(mean, Dense.multiply(restriction, truth.priorMean.state()));
    newBeyond = difference(orthonormal.traces(orthonormal.disturbance), reached(truth.disturbance));
    beyond = difference(orthonormal.traces(orthonormal.prior()), reached(truth.prior));
    disturbed = new double[orthonormal.components];
    estimate = new DMatrixRMaj(orthonormal.size(), orthonormal.size());
    withState = new DMatrixRMaj(orthonormal.size(), truth.fine.size());
  }

  private static double[] difference(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }

  private double[] reached(FineGridModel.Random field) {
    return orthonormal.traces(Algebra.times(reach, field.covariance()), reach);
  }

  public void predict() {
    double kept = Math.pow(truth.fine.persistence, 2);
    double[] added = reached(truth.disturbance);
    Arrays.setAll(disturbed, c -> disturbed[c] + added[c]);
    Arrays.setAll(beyond, c -> kept * beyond[c] + newBeyond[c]);
    Arrays.setAll(meanBeyond, i -> truth.fine.persistence * meanBeyond[i]);
    reach = Algebra.transposed(transition.applyTransposed(Algebra.transposed(reach)));
    mean = Dense.multiply(orthonormal.transition, mean);
    estimate = orthonormal.step.propagate(estimate);
    withState =
        Algebra.transposed(transition.apply(Algebra.transposed(orthonormal.step.apply(withState))));
  }

  /** Adds Γ i to the estimate, where i = y − C ẑ is the innovation. */
  public void update(TransientMoments.Step step, DMatrixRMaj rows, DMatrixRMaj gain) {
    DMatrixRMaj withReadings = Algebra.timesTransposed(withState, step.rows());
    DMatrixRMaj withInnovation =
        Algebra.minus(withReadings, Algebra.timesTransposed(estimate, rows));
    DMatrixRMaj innovation =
        Algebra.minus(
            Algebra.sum(step.readings(), Algebra.sandwich(rows, estimate)),
            Algebra.plusTransposed(Algebra.times(rows, withReadings)));
    estimate =
        Algebra.sum(
            estimate,
            Algebra.plusTransposed(Algebra.timesTransposed(withInnovation, gain)),
            Algebra.sandwich(gain, innovation));
    withState =
        Algebra.sum(
            withState,
            Algebra.times(gain, Algebra.minus(step.withState(), Algebra.times(rows, withState))));
    double[] shift =
        Dense.multiply(gain, difference(step.readingsMean(), Dense.multiply(rows, mean)));
    Arrays.setAll(mean, i -> mean[i] + shift[i]);
  }

  /**
   * The expected squared errors of each component.
   *
   * @param inside E‖z − ẑ‖², where z are the true coefficients
   * @param outside E‖f‖² − E‖z‖²
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Errors(double[] inside, double[] outside) {}

  public Errors errors(TransientMoments.Step step) {
    double[] coefficients = Dense.multiply(restriction, step.mean());
    Arrays.setAll(coefficients, i -> coefficients[i] + meanBeyond[i]);
    double[] variance = reached(truth.prior);
    Arrays.setAll(variance, c -> variance[c] + disturbed[c] + beyond[c]);
    double[] level = orthonormal.sums(i -> coefficients[i] * coefficients[i]);
    double[] shared = orthonormal.traces(withState, restriction);
    double[] inside =
        orthonormal.sums(i -> estimate.get(i, i) + Math.pow(coefficients[i] - mean[i], 2));
    double[] outside = new double[inside.length];
    Arrays.setAll(inside, c -> inside[c] + variance[c] - 2 * shared[c]);
    Arrays.setAll(outside, c -> step.squaredNorm()[c] - variance[c] - level[c]);
    return new Errors(inside, outside);
  }
}
