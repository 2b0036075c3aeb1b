package org.dynamicgp.core.internal.kalman;

import java.util.Arrays;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * All that the mean needs of an update of the covariance. It does not depend on the values. For
 * each reading it holds the deviation σ of its innovation, given the readings before it, and the
 * row v = Ψ c / σ by which an innovation of one σ moves the mean.
 */
final class KalmanGain {
  /** A standard deviation this far below the largest that a root has held is round-off. */
  private static final double ROUND_OFF = 1e-13;

  /** One this far below is within the round-off of the covariance that the root was taken from. */
  private static final double UNRESOLVED = 1e-7;

  /**
   * The same for the mean: a sum whose terms are this many deviations large has lost its digits.
   */
  private static final double COARSE_MEAN = 1 / ROUND_OFF;

  /** A sum whose terms are this much larger than any reading is small only by cancellation. */
  private static final double CANCELLED = 1e6;

  /** The scale of a reading that the covariance form took, and so is far from certain. */
  private static final double NO_SCALE = -1;

  private final DMatrixRMaj rows = new DMatrixRMaj(0, 0);
  private double[] deviations = {};
  private double[] scales = {};
  private double[] logs = {};

  /** The largest ‖c‖ / σ among the noisy readings, or NaN until it is needed. */
  private double sharpest = Double.NaN;

  /** The coordinates of the rows, if they are not those of the state. */
  private @Nullable CondensedCoordinates coordinates;

  /** The last innovations, each divided by its σ. */
  private double[] errors = {};

  /**
   * The rows in the coordinates of the state, in a matrix that is never changed; null until needed.
   */
  private @Nullable DMatrixRMaj kept;

  /** Makes room for the readings of an observation. */
  void reset(Observation observation) {
    sharpest = Double.NaN;
    coordinates = null;
    kept = null;
    rows.reshape(observation.size(), observation.matrix.columns());
    if (deviations.length < observation.size()) {
      deviations = new double[observation.size()];
      scales = new double[observation.size()];
      logs = new double[observation.size()];
      errors = new double[observation.size()];
    }
  }

  /** Notes that the rows v have been filled in other coordinates than those of the state. */
  void isIn(CondensedCoordinates condensed) {
    coordinates = condensed;
  }

  /** Returns the rows v of a batch, to be filled. */
  MatrixView rows(ObservationBatch batch) {
    return MatrixView.of(rows).rows(batch.first(), batch.size());
  }

  void set(ObservationBatch batch, int i, double variance) {
    set(batch, i, variance, NO_SCALE);
  }

  /**
   * Notes the variance of an innovation, and returns whether it is more than round-off.
   *
   * @param scale the largest deviation of that reading whose round-off may be in the root
   */
  boolean set(ObservationBatch batch, int i, double variance, double scale) {
    int row = batch.first() + i;
    deviations[row] = Math.sqrt(variance);
    scales[row] = scale;
    logs[row] = Math.log(2 * Math.PI * variance);
    return !certain(row);
  }

  private boolean certain(int row) {
    return deviations[row] <= ROUND_OFF * scales[row];
  }

  /**
   * Returns the belief given the values, whose covariance is the one that came with this gain.
   *
   * @throws ConflictException if a reading differs from a value that is certain, or round-off hides
   *     what it says
   */
  GaussianState correct(
      GaussianState prior,
      Observation observation,
      double[] values,
      StoredCovariance form,
      Innovations innovations) {
    double[] z = prior.mean.clone();
    double logLikelihood = prior.logLikelihood;
    double surprise = prior.surprise;
    long unresolved = prior.unresolved;
    requirePreciseMean(observation, values, prior);
    ObservationMatrix rotated =
        coordinates == null ? null : coordinates.condense(observation.matrix);
    // In other coordinates the corrections are summed apart from z, and are added to it at the end.
    double[] corrected = rotated == null ? z : new double[z.length];
    for (int i = 0; i < observation.size(); i++) {
      // e = (y − cᵀ z) / σ,  z ← z + v e
      double innovation =
          values[i]
              - observation.matrix.dot(i, z)
              - (rotated == null ? 0 : rotated.dot(i, corrected));
      if (certain(i)
          || (observation.variances[i] == 0 && deviations[i] <= UNRESOLVED * scales[i])) {
        requireAgreement(observation, i, values, innovation, z, surprise);
        unresolved += observation.variances[i] > 0 ? 1 : 0;
      }
      if (!certain(i)) {
        double e = innovation / deviations[i];
        errors[i] = e;
        Dense.axpy(e, rows.data, i * z.length, corrected, 0, z.length);
        logLikelihood -= 0.5 * (e * e + logs[i]);
        innovations.accept(e, deviations[i] * deviations[i], 1);
        surprise = scales[i] == NO_SCALE ? 0 : Math.max(surprise, Math.abs(innovation));
      }
    }
    if (coordinates != null) {
      Dense.axpy(1, coordinates.expand(corrected), 0, z, 0, z.length);
    }
    return new GaussianState(z, form, logLikelihood, surprise, unresolved);
  }

  /**
   * Returns a lasting record of the last {@link #correct}, or null if one of its readings was exact
   * or lost to round-off.
   */
  @Nullable Correction record(Observation observation, double[] priorVariances) {
    int count = observation.size();
    double sharpness = 1;
    for (int i = 0; i < count; i++) {
      if (observation.variances[i] == 0 || certain(i)) {
        return null;
      }
      sharpness =
          Math.max(
              sharpness, observation.matrix.spread(i, priorVariances) / observation.variances[i]);
    }
    if (kept == null) {
      kept = coordinates == null ? rows.copy() : coordinates.expandRows(rows);
    }
    return new Correction(
        observation.matrix,
        kept,
        Arrays.copyOf(deviations, count),
        Arrays.copyOf(errors, count),
        priorVariances,
        sharpness);
  }

  /** Refuses a mean that has grown so large where no sensor looks that its round-off is seen. */
  private void requirePreciseMean(Observation observation, double[] values, GaussianState prior) {
    if (Double.isNaN(sharpest)) {
      sharpest = 0;
      for (int i = 0; i < observation.size(); i++) {
        if (observation.variances[i] > 0) {
          sharpest = Math.max(sharpest, Math.sqrt(observation.matrix.squares(i)) / deviations[i]);
        }
      }
    }
    double[] z = prior.mean;
    if (sharpest * Math.sqrt(StoredCovariance.dot(z, z)) < COARSE_MEAN) {
      return;
    }
    double readings = largest(values) + prior.surprise;
    for (int i = 0; i < observation.size(); i++) {
      double terms = terms(observation, i, z);
      if (observation.variances[i] > 0
          && terms > COARSE_MEAN * deviations[i]
          && terms > CANCELLED * readings) {
        throw new ConflictException(i, values[i] - observation.matrix.dot(i, z));
      }
    }
  }

  /** A reading of a value that is already certain says nothing new, or cannot be true. */
  private void requireAgreement(
      Observation observation,
      int i,
      double[] values,
      double innovation,
      double[] z,
      double surprise) {
    double slack = 1e-6 * surprise;
    if (observation.variances[i] == 0) {
      slack += 1e-12 * (terms(observation, i, z) + Math.abs(values[i]));
      slack += 100 * deviations[i] + ROUND_OFF * scales[i];
    } else {
      // A noisy reading is dropped only if it adds nothing, however coarse the state's round-off
      // is.
      slack += 1e-11 * largest(values);
    }
    if (!(Math.abs(innovation) <= slack)) {
      throw new ConflictException(i, innovation);
    }
  }

  /** Returns the size of the terms that a reading's mean is the sum of. */
  private static double terms(Observation observation, int i, double[] z) {
    return Math.sqrt(
        observation.matrix.spread(i, Arrays.stream(z).map(entry -> entry * entry).toArray()));
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
