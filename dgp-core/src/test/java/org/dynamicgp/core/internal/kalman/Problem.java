package org.dynamicgp.core.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.covariance;
import static org.dynamicgp.core.Checks.plus;
import static org.dynamicgp.core.Checks.random;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dynamicgp.core.filter.PlainFilter;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

/** A random model, with the fast filter and the plain one running side by side. */
final class Problem {
  enum Dynamics {
    DENSE,
    DIAGONAL,
    BLOCKS,
    KRONECKER,
    /** Of a third of the full rank. */
    SINGULAR,
    /** A rotated shift, which has one eigenvector and no eigenvalue but zero. */
    NILPOTENT,
    /** A rotated triangle, which makes some states grow before they decay. */
    NON_NORMAL
  }

  enum Sensors {
    DENSE,
    SPARSE,
    /** They read only the middle coefficients. */
    PARTIAL
  }

  final int size;
  final LinearStep step;
  final KalmanFilter kalman;
  final PlainFilter plain;
  final Random random;
  final DMatrixRMaj matrix;
  private double heard;

  Problem(int across, int along, Dynamics dynamics, boolean disturbed) {
    size = across * along;
    random = new Random(100L * across + along);
    DMatrixRMaj outer = contraction(across);
    DMatrixRMaj inner = contraction(along);
    DMatrixRMaj full = contraction(size);
    matrix =
        switch (dynamics) {
          case DENSE -> full;
          case DIAGONAL -> CommonOps_DDRM.diag(random.doubles(size, -0.8, 0.8).toArray());
          case BLOCKS ->
              Matrices.build(size, size, (i, j) -> (i - j) % along == 0 ? full.get(i, j) : 0);
          case KRONECKER -> CommonOps_DDRM.kron(outer, inner, null);
          case SINGULAR -> rotated((i, j) -> i <= size / 3 ? full.get(i, j) : 0);
          case NILPOTENT -> rotated((i, j) -> j == i + 1 ? 1 : 0);
          case NON_NORMAL -> rotated((i, j) -> i == j ? 0.7 : j == i + 1 && i % 2 == 0 ? 5 : 0);
        };
    step =
        new LinearStep(
            dynamics == Dynamics.KRONECKER
                ? Transition.kronecker(List.of(Transition.of(outer), Transition.of(inner)))
                : Transition.of(matrix),
            disturbed ? covariance(size, size / 2 + 1, random) : new DMatrixRMaj(size, size));
    double[] mean = random.doubles(size).toArray();
    DMatrixRMaj prior = plus(covariance(size, size, random), 1, CommonOps_DDRM.identity(size));
    kalman = new KalmanFilter(mean, prior, !disturbed);
    plain = new PlainFilter(mean, prior);
  }

  private DMatrixRMaj rotated(Matrices.Entries entries) {
    DMatrixRMaj rotation = RandomMatrices_DDRM.orthogonal(size, size, random);
    return times(rotation, Matrices.build(size, size, entries), transposed(rotation));
  }

  private DMatrixRMaj contraction(int n) {
    DMatrixRMaj a = random(n, n, random);
    CommonOps_DDRM.scale(0.5 / Math.sqrt(n), a);
    return plus(a, 0.4, CommonOps_DDRM.identity(n));
  }

  Observation observation(Sensors sensors, int count, double noise) {
    DMatrixRMaj rows =
        Matrices.build(
            count,
            size,
            (i, j) ->
                switch (sensors) {
                      case DENSE -> true;
                      case SPARSE -> j == i % size || (i % 3 == 0 && j == (5 * i + 1) % size);
                      case PARTIAL -> j >= size / 3 && j <= 2 * size / 3;
                    }
                    ? random.nextGaussian() / Math.sqrt(size)
                    : 0);
    return new Observation(rows, random.doubles(count, 1, 3).map(w -> w * noise).toArray());
  }

  double[] values(Observation observation) {
    return random.doubles(observation.size(), -2, 2).toArray();
  }

  void update(Observation observation, double[] values) {
    kalman.update(
        observation,
        values,
        (e, variance, count) -> heard -= 0.5 * (e * e + count * Math.log(2 * Math.PI * variance)));
    // The plain filter's determinant would overflow for many readings at once.
    for (int from = 0; from < values.length; from += 70) {
      int to = Math.min(values.length, from + 70);
      plain.update(
          CommonOps_DDRM.extract(observation.matrix.toMatrix(), from, to, 0, size),
          CommonOps_DDRM.diag(Arrays.copyOfRange(observation.variances, from, to)),
          Arrays.copyOfRange(values, from, to));
    }
  }

  void predict() {
    kalman.predict(step);
    plain.predict(matrix, step.noise().covariance);
  }

  void run(Observation observation, int steps) {
    for (int t = 0; t < steps; t++) {
      update(observation, values(observation));
      predict();
    }
  }

  /** Runs with new sensors at every step. */
  void move(Sensors sensors, int readings, int steps) {
    for (int t = 0; t < steps; t++) {
      run(observation(sensors, readings, 1), 1);
    }
  }

  static byte[] bytes(KalmanFilter kalman) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    kalman.write(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  KalmanFilter read(byte[] bytes) throws IOException {
    return KalmanFilter.read(new DataInputStream(new ByteArrayInputStream(bytes)), size);
  }

  void assertEqualsPlain(double tolerance) {
    GaussianState belief = kalman.belief();
    assertClose(belief.mean(), plain.mean.data, tolerance);
    assertClose(belief.covariance(), plain.covariance, tolerance);
    assertThat(new double[] {kalman.logLikelihood(), heard})
        .containsOnly(
            new double[] {plain.logLikelihood},
            within(tolerance * (1 + Math.abs(plain.logLikelihood))));
  }
}
