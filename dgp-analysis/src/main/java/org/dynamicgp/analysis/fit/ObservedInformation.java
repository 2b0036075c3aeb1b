package org.dynamicgp.analysis.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The observed curvature of the log-likelihood at a local maximum, which gives the covariance of
 * the estimates and a last Newton step. The Fisher information stands in where second differences
 * fail, and in a large problem, where they would take as many trials as the search.
 *
 * @param trial the best point, after that step
 * @param covariance in the transformed coordinates at the maximum; zero for parameters on a bound
 */
record ObservedInformation(
    FisherScoring.LocalMaximum maximum,
    TrialPoint trial,
    DMatrixRMaj covariance,
    boolean converged) {
  /** The step of the differences in standard errors, and its limit in transformed coordinates. */
  private static final double STEP = 0.05;

  /** The most that may be left to gain at a maximum: the gain of 0.3 standard errors. */
  private static final double LEFT = 0.05;

  /** A curvature this many times the information is that of a kink, and holds no further out. */
  private static final double KINK = 5;

  static ObservedInformation at(
      FisherScoring.LocalMaximum maximum, LikelihoodObjective likelihood) {
    LikelihoodDerivatives derivatives = maximum.derivatives();
    ParameterUncertainty uncertainty = new ParameterUncertainty(derivatives);
    int[] firm =
        Arrays.stream(derivatives.inner())
            .filter(
                j ->
                    !uncertainty.undetermined(j)
                        && !uncertainty.atEnd(j)
                        && maximum.obstacles().get(j).isEmpty())
            .toArray();
    DMatrixRMaj expected = ParameterUncertainty.covariance(derivatives.information(), firm);
    List<double[]> steps =
        likelihood.isLarge(maximum.trial()) ? List.of() : steps(derivatives, firm);
    Differences seen = Differences.of(derivatives, steps, likelihood);
    int[] all = IntStream.range(0, steps.size()).toArray();
    DMatrixRMaj inverse = QuadraticModel.inverse(seen.curvature, all, 0).orElse(null);
    boolean kinked =
        IntStream.of(all)
            .anyMatch(
                k ->
                    seen.curvature.get(k, k)
                        > KINK
                            * QuadraticModel.dot(
                                steps.get(k),
                                Dense.multiply(derivatives.information(), steps.get(k))));
    if (inverse == null || steps.isEmpty() || kinked) {
      return new ObservedInformation(
          maximum, seen.best, uncertainty.covariance(), maximum.promise() < LEFT);
    }
    DMatrixRMaj basis = Matrices.build(derivatives.size(), steps.size(), (j, k) -> steps.get(k)[j]);
    double[] weights = Dense.multiply(inverse, seen.gradient);
    TrialPoint best =
        seen.best.orBetter(
            List.of(likelihood.at(derivatives.at(Dense.multiply(basis, weights), 1))));
    double left = 0.5 * QuadraticModel.dot(seen.gradient, weights) - best.gainOver(maximum.trial());
    // The differences hold the undetermined parameters still; the information adds their share.
    DMatrixRMaj covariance = CommonOps_DDRM.subtract(uncertainty.covariance(), expected, null);
    CommonOps_DDRM.multAddTransB(Dense.multiply(basis, inverse), basis, covariance);
    return new ObservedInformation(
        maximum,
        best,
        covariance,
        !maximum.exhausted()
            && left < LEFT
            && (firm.length == derivatives.size() || maximum.promise() < LEFT));
  }

  /** Returns steps that the information makes independent, so that a narrow ridge is resolved. */
  private static List<double[]> steps(LikelihoodDerivatives derivatives, int[] firm) {
    double[][] whitening =
        QuadraticModel.whitening(derivatives.information(), firm, 0).orElse(null);
    List<double[]> steps = new ArrayList<>();
    for (int k = 0; whitening != null && k < firm.length; k++) {
      double scale = STEP;
      double[] step = new double[derivatives.size()];
      for (int j : firm) {
        ParameterTransform transform = derivatives.transforms().get(j);
        double room = Math.min(STEP, Math.min(-transform.lowest(), transform.highest()) / 2);
        step[j] = whitening[j][k];
        scale = Math.min(scale, room / Math.abs(step[j]));
      }
      for (int j : firm) {
        step[j] *= scale;
      }
      steps.add(step);
    }
    return steps;
  }

  /** The gradient and the negative second derivatives along some steps. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Differences(double[] gradient, DMatrixRMaj curvature, TrialPoint best) {
    static Differences of(
        LikelihoodDerivatives derivatives, List<double[]> steps, LikelihoodObjective likelihood) {
      int n = steps.size();
      List<double[]> points = new ArrayList<>();
      steps.forEach(step -> points.add(derivatives.at(step, 1)));
      steps.forEach(step -> points.add(derivatives.at(step, -1)));
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < i; k++) {
          double[] sum = steps.get(i).clone();
          Dense.axpy(1, steps.get(k), 0, sum, 0, sum.length);
          points.add(derivatives.at(sum, 1));
        }
      }
      List<TrialPoint> trials = likelihood.at(points);
      double[] gains = trials.stream().mapToDouble(t -> t.gainOver(derivatives.trial())).toArray();
      DMatrixRMaj curvature =
          Matrices.build(
              n,
              n,
              (i, k) -> {
                int row = Math.max(i, k);
                return i == k
                    ? -gains[i] - gains[n + i]
                    : gains[i] + gains[k] - gains[2 * n + row * (row - 1) / 2 + Math.min(i, k)];
              });
      return new Differences(
          IntStream.range(0, n).mapToDouble(i -> (gains[i] - gains[n + i]) / 2).toArray(),
          curvature,
          derivatives.trial().orBetter(trials));
    }
  }
}
