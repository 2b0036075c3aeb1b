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
 * A summit with its observed curvature, which gives the covariance of the estimates and a last
 * Newton step. Where second differences fail, the Fisher information stands in.
 *
 * @param trial the best point, after that step
 * @param covariance in the summit's charts; zero for parameters on a bound
 */
record Peak(Ascent.Summit summit, Trial trial, DMatrixRMaj covariance, boolean converged) {
  /** The step of the differences in standard errors, and the most that it moves in a chart. */
  private static final double STEP = 0.05;

  /** The most that may be left to gain at a maximum: the gain of 0.3 standard errors. */
  private static final double LEFT = 0.05;

  /** A curvature this many times the information is that of a kink, and holds no further out. */
  private static final double KINK = 5;

  static Peak at(Ascent.Summit summit, Likelihood likelihood) {
    Slopes slopes = summit.slopes();
    Spread spread = new Spread(slopes);
    int[] firm =
        Arrays.stream(slopes.inner())
            .filter(
                j ->
                    !spread.undetermined(j)
                        && !spread.atEnd(j)
                        && summit.obstacles().get(j).isEmpty())
            .toArray();
    DMatrixRMaj expected = Spread.covariance(slopes.information(), firm);
    List<double[]> steps = steps(slopes, firm);
    Differences seen = Differences.of(slopes, steps, likelihood);
    int[] all = IntStream.range(0, steps.size()).toArray();
    DMatrixRMaj inverse = Quadratic.inverse(seen.curvature, all, 0).orElse(null);
    boolean kinked =
        IntStream.of(all)
            .anyMatch(
                k ->
                    seen.curvature.get(k, k)
                        > KINK
                            * Quadratic.dot(
                                steps.get(k), Dense.multiply(slopes.information(), steps.get(k))));
    if (inverse == null || steps.isEmpty() || kinked) {
      return new Peak(summit, seen.best, spread.covariance(), summit.promise() < LEFT);
    }
    DMatrixRMaj basis = Matrices.build(slopes.size(), steps.size(), (j, k) -> steps.get(k)[j]);
    double[] weights = Dense.multiply(inverse, seen.gradient);
    Trial best =
        seen.best.orBetter(List.of(likelihood.at(slopes.at(Dense.multiply(basis, weights), 1))));
    double left = 0.5 * Quadratic.dot(seen.gradient, weights) - best.gainOver(summit.trial());
    // The differences hold the undetermined parameters still; the information adds their share.
    DMatrixRMaj covariance = CommonOps_DDRM.subtract(spread.covariance(), expected, null);
    CommonOps_DDRM.multAddTransB(Dense.multiply(basis, inverse), basis, covariance);
    return new Peak(
        summit,
        best,
        covariance,
        !summit.exhausted()
            && left < LEFT
            && (firm.length == slopes.size() || summit.promise() < LEFT));
  }

  /** Returns steps that the information makes independent, so that a narrow ridge is resolved. */
  private static List<double[]> steps(Slopes slopes, int[] firm) {
    double[][] whitening = Quadratic.whitening(slopes.information(), firm, 0).orElse(null);
    List<double[]> steps = new ArrayList<>();
    for (int k = 0; whitening != null && k < firm.length; k++) {
      double scale = STEP;
      double[] step = new double[slopes.size()];
      for (int j : firm) {
        Chart chart = slopes.charts().get(j);
        double room = Math.min(STEP, Math.min(-chart.lowest(), chart.highest()) / 2);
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
  private record Differences(double[] gradient, DMatrixRMaj curvature, Trial best) {
    static Differences of(Slopes slopes, List<double[]> steps, Likelihood likelihood) {
      int n = steps.size();
      List<double[]> points = new ArrayList<>();
      steps.forEach(step -> points.add(slopes.at(step, 1)));
      steps.forEach(step -> points.add(slopes.at(step, -1)));
      for (int i = 0; i < n; i++) {
        for (int k = 0; k < i; k++) {
          double[] sum = steps.get(i).clone();
          Dense.axpy(1, steps.get(k), 0, sum, 0, sum.length);
          points.add(slopes.at(sum, 1));
        }
      }
      List<Trial> trials = likelihood.at(points);
      double[] gains = trials.stream().mapToDouble(t -> t.gainOver(slopes.trial())).toArray();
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
          slopes.trial().orBetter(trials));
    }
  }
}
