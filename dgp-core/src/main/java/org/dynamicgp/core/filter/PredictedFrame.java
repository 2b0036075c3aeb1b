package org.dynamicgp.core.filter;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Transform;

/**
 * The readings of one time that have a value, each beside its prediction from the earlier times.
 * Means, deviations and errors are on the scale of the model's transform, and the readings are as
 * they were given.
 *
 * <p>Users need it to examine the errors of a run themselves, which {@code Watch.predictedFrames}
 * hands over.
 */
public final class PredictedFrame {
  private final double time;
  private final List<Reading> readings;
  private final SensorSet sensors;
  private final double[] values;
  private final double[] means;
  private final double[] sds;
  private final double[] noise;

  private PredictedFrame(
      double time,
      List<Reading> readings,
      SensorSet sensors,
      double[] values,
      double[] means,
      double[] sds,
      double[] noise) {
    this.time = time;
    this.readings = readings;
    this.sensors = sensors;
    this.values = values;
    this.means = means;
    this.sds = sds;
    this.noise = noise;
  }

  /** Predicts one frame after another, and reuses its work while the sensors stay the same. */
  public static final class Predictor {
    private final Noise noise;
    private final Transform transform;
    private SensorSet sensors = SensorSet.of(List.of());

    /** Prepares for readings with a model's noise and transform. */
    public Predictor(Model model) {
      noise = model.noise();
      transform = model.transform();
    }

    /** Returns what an estimate predicts for some readings, which must all have a value. */
    public PredictedFrame predict(double time, List<Reading> readings, Posterior estimate) {
      remember(readings);
      Posterior read = estimate.withOffsets();
      return frame(
          time,
          readings,
          TransformedReadings.of(transform, readings).readings(),
          new Filter.Marginals(read.means(sensors), read.variances(sensors)));
    }

    /**
     * Does the same for the readings that an estimator is about to use, whose update may then reuse
     * the work.
     */
    public PredictedFrame predictUpdate(double time, List<Reading> readings, Estimator estimator) {
      if (!(estimator instanceof Filter filter)) {
        return predict(time, readings, estimator.estimate());
      }
      remember(readings);
      List<Reading> scaled = TransformedReadings.of(transform, readings).readings();
      return frame(time, readings, scaled, filter.preview(scaled));
    }

    private void remember(List<Reading> readings) {
      boolean same = sensors.size() == readings.size();
      for (int i = 0; same && i < readings.size(); i++) {
        same = sensors.get(i).equals(readings.get(i).sensor());
      }
      if (!same) {
        sensors = SensorSet.of(readings.stream().map(Reading::sensor).toList());
      }
    }

    private PredictedFrame frame(
        double time, List<Reading> readings, List<Reading> scaled, Filter.Marginals predicted) {
      double[] variances = predicted.variances();
      double[] sds = new double[variances.length];
      double[] own = new double[variances.length];
      double[] values = new double[variances.length];
      for (int i = 0; i < sds.length; i++) {
        values[i] = scaled.get(i).value();
        own[i] = scaled.get(i).noiseVariance(noise);
        sds[i] = Math.sqrt(variances[i] + own[i]);
        own[i] = readings.get(i).hasIndependentNoise(noise) ? own[i] : 0;
      }
      return new PredictedFrame(time, readings, sensors, values, predicted.means(), sds, own);
    }
  }

  /** Returns the time of the readings. */
  public double time() {
    return time;
  }

  /** Returns the number of readings. */
  public int size() {
    return means.length;
  }

  /** Returns the readings. Do not change the list. */
  public List<Reading> readings() {
    return readings;
  }

  /** Returns the readings' sensors. Consecutive frames with the same sensors share one set. */
  public SensorSet sensors() {
    return sensors;
  }

  /** Returns the predicted mean of a reading. */
  public double mean(int index) {
    return means[index];
  }

  /** Returns the standard deviation of a reading's prediction, with its noise. */
  public double sd(int index) {
    return sds[index];
  }

  /** Returns a reading less its predicted mean. */
  public double error(int index) {
    return values[index] - means[index];
  }

  /**
   * Returns a reading's error in standard deviations. A value that is predicted with certainty
   * counts as having the deviation of round-off.
   */
  public double standardisedError(int index) {
    double sd = Math.max(sds[index], 1e-10 * Math.abs(means[index]));
    return sd == 0 ? 0 : error(index) / sd;
  }

  /** Returns the part of a prediction's variance that is noise of that reading alone. */
  public double independentVariance(int index) {
    return noise[index];
  }

  /** Returns the frame of the readings with some indices. */
  public PredictedFrame select(int[] indices) {
    List<Reading> some = IntStream.of(indices).mapToObj(readings::get).toList();
    return new PredictedFrame(
        time,
        some,
        SensorSet.of(some.stream().map(Reading::sensor).toList()),
        IntStream.of(indices).mapToDouble(i -> values[i]).toArray(),
        IntStream.of(indices).mapToDouble(i -> means[i]).toArray(),
        IntStream.of(indices).mapToDouble(i -> sds[i]).toArray(),
        IntStream.of(indices).mapToDouble(i -> noise[i]).toArray());
  }
}
