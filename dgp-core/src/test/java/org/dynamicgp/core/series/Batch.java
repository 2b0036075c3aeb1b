package org.dynamicgp.core.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Projector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Gaussian conditioning on all readings at once. Each value is a mean plus a row of weights on
 * independent standard normals, and conditioning is Gram-Schmidt on those rows.
 */
final class Batch {
  private final ProjectedModel model;
  private final double[] times;
  private final List<double[]> means = new ArrayList<>();
  private final List<DMatrixRMaj> weights = new ArrayList<>();
  private final List<double[]> directions = new ArrayList<>();
  private final List<Double> scores = new ArrayList<>();
  private final int width;
  double logLikelihood;

  /** Conditions on the frames, with steps at the given times, of which the first is the start. */
  Batch(ProjectedModel model, double[] times, List<Frame> frames) {
    this.model = model;
    this.times = times;
    int n = model.size();
    int column = n * times.length;
    width = column + frames.stream().mapToInt(frame -> frame.readings().size()).sum();
    double[] z = model.priorMean();
    DMatrixRMaj w = new DMatrixRMaj(n, width);
    for (int k = 0; k < times.length; k++) {
      DMatrixRMaj added = root(k == 0 ? model.priorCovariance() : model.disturbance());
      if (k > 0) {
        double length = times[k] - times[k - 1];
        Model shorter = model.model();
        DMatrixRMaj a =
            shorter
                .dynamics()
                .step(shorter.domain(), length)
                .project(new Projector(model.basis(), unused -> {}))
                .toMatrix();
        z = CommonOps_DDRM.mult(a, DMatrixRMaj.wrap(n, 1, z), null).data;
        w = CommonOps_DDRM.mult(a, w, null);
        CommonOps_DDRM.scale(Math.sqrt(length / shorter.dt()), added);
      }
      CommonOps_DDRM.insert(added, w, 0, k * n);
      means.add(z);
      weights.add(w);
    }
    for (Frame frame : frames) {
      for (Reading reading : frame.readings()) {
        double[] row = prior(frame.time(), reading.sensor());
        row[column++] =
            reading.sd().orElse(Math.sqrt(((Noise.White) model.model().noise()).variance()));
        double before = Math.sqrt(dot(row, row));
        condition(row);
        double sd = Math.sqrt(dot(row, row));
        if (sd > 1e-12 * before) {
          double score = (reading.value() - row[width]) / sd;
          logLikelihood -= score * score / 2 + Math.log(Math.sqrt(2 * Math.PI) * sd);
          directions.add(Arrays.stream(row).map(weight -> weight / sd).toArray());
          scores.add(score);
        }
      }
    }
  }

  /** Returns L with L Lᵀ equal to the covariance, by Cholesky's method with pivoting. */
  private static DMatrixRMaj root(DMatrixRMaj covariance) {
    int n = covariance.numRows;
    DMatrixRMaj left = covariance.copy();
    DMatrixRMaj root = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      // A pivot that has fallen to the round-off of its own variance counts as zero.
      int pivot =
          IntStream.range(0, n)
              .filter(i -> left.get(i, i) > n * Math.ulp(covariance.get(i, i)))
              .reduce((i, j) -> left.get(i, i) >= left.get(j, j) ? i : j)
              .orElse(-1);
      if (pivot < 0) {
        break;
      }
      DMatrixRMaj column = CommonOps_DDRM.extractColumn(left, pivot, null);
      CommonOps_DDRM.divide(column, Math.sqrt(left.get(pivot, pivot)));
      CommonOps_DDRM.insert(column, root, 0, k);
      CommonOps_DDRM.multAddTransB(-1, column, column, left);
    }
    return root;
  }

  double mean(double time, Sensor sensor) {
    return condition(prior(time, sensor))[width];
  }

  double covariance(double time, Sensor sensor, double otherTime, Sensor other) {
    return dot(condition(prior(time, sensor)), condition(prior(otherTime, other)));
  }

  double sd(double time, Sensor sensor) {
    return Math.sqrt(covariance(time, sensor, time, sensor));
  }

  /** Returns the weights, followed by the mean. */
  private double[] prior(double time, Sensor sensor) {
    int k =
        IntStream.range(0, times.length)
            .filter(i -> Math.abs(times[i] - time) < 1e-9)
            .findFirst()
            .orElseThrow();
    double[] c = new double[model.basis().size()];
    model.basis().evaluate(sensor.position(), c);
    double[] row = new double[width + 1];
    for (int i = 0; i < c.length; i++) {
      int index = sensor.component() * c.length + i;
      row[width] += c[i] * means.get(k)[index];
      for (int j = 0; j < width; j++) {
        row[j] += c[i] * weights.get(k).get(index, j);
      }
    }
    return row;
  }

  private double[] condition(double[] row) {
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < directions.size(); i++) {
        double share = dot(row, directions.get(i));
        for (int j = 0; j < width; j++) {
          row[j] -= share * directions.get(i)[j];
        }
        row[width] += share * scores.get(i);
      }
    }
    return row;
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < width; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
