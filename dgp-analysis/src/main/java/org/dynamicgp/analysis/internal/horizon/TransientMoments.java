package org.dynamicgp.analysis.internal.horizon;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.analysis.internal.grid.FineGridModel;
import org.dynamicgp.analysis.internal.grid.SensorMatrices;
import org.dynamicgp.analysis.internal.matrix.RiccatiUpdate;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Model;
import org.ejml.data.DMatrixRMaj;

/** The moments of the true field on one grid at each step, and the exact DGP's error. */
public final class TransientMoments {
  final FineGridModel fine;
  final FineGridModel.Random prior;
  final FineGridModel.Random disturbance;
  final FineGridModel.Fixed priorMean;
  public final List<Step> steps = new ArrayList<>();

  /**
   * One step. Covariances are about the mean, and norms are for each component.
   *
   * @param rows the observation matrix C for the state s
   * @param withState the covariance of the readings with s
   * @param readings the covariance of the readings, noise included
   * @param mean of s
   * @param readingsMean without the baseline
   * @param squaredNorm E‖f‖², mean included
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Step(
      DMatrixRMaj rows,
      DMatrixRMaj withState,
      DMatrixRMaj readings,
      double[] mean,
      double[] readingsMean,
      double[] squaredNorm,
      double[] exactError) {}

  public TransientMoments(Model model, Basis grid, List<List<Sensor>> schedule) {
    fine = new FineGridModel(model, grid, schedule.stream().flatMap(List::stream).toList());
    prior = fine.project("prior.covariance", model.priorCovariance());
    disturbance = fine.project("disturbance", model.disturbance());
    priorMean = fine.priorMean();
    DMatrixRMaj field = prior.covariance();
    DMatrixRMaj error = prior.covariance();
    double[] mean = priorMean.state();
    double[] missed = prior.missed().clone();
    double kept = fine.persistence * fine.persistence;
    for (List<Sensor> sensors : schedule) {
      int t = steps.size();
      if (t > 0) {
        field = Algebra.sum(fine.transition.propagate(field), disturbance.covariance());
        error = Algebra.sum(fine.transition.propagate(error), disturbance.covariance());
        mean = fine.transition.apply(mean);
        Arrays.setAll(missed, c -> kept * missed[c] + disturbance.missed()[c]);
      }
      DMatrixRMaj rows = fine.rows(sensors);
      DMatrixRMaj noise =
          Algebra.sum(
              SensorMatrices.noise(model, sensors),
              fine.passing(t == 0 ? prior : disturbance, sensors, rows));
      error = RiccatiUpdate.of(error, rows, noise).covariance();
      DMatrixRMaj withState = Algebra.times(rows, field);
      double[] readingsMean = Dense.multiply(rows, mean);
      if (t == 0) {
        double[] beyond = SensorMatrices.missed(sensors, priorMean.function(), readingsMean);
        Arrays.setAll(readingsMean, i -> readingsMean[i] + beyond[i]);
      }
      double[] norms = squaredNorms(field, mean);
      double[] exactError = fine.traces(error);
      Arrays.setAll(norms, c -> norms[c] + missed[c] + Math.pow(kept, t) * priorMean.missed()[c]);
      Arrays.setAll(exactError, c -> exactError[c] + missed[c]);
      DMatrixRMaj readings =
          Algebra.symmetric(Algebra.sum(Algebra.timesTransposed(withState, rows), noise));
      steps.add(new Step(rows, withState, readings, mean, readingsMean, norms, exactError));
    }
  }

  private double[] squaredNorms(DMatrixRMaj covariance, double[] mean) {
    return fine.sums(i -> covariance.get(i, i) + mean[i] * mean[i]);
  }
}
