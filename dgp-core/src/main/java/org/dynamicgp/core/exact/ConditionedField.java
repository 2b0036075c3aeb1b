package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.model.Noise;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The field's distribution on one mesh: a law, conditioned on the readings that it remembers. */
record ConditionedField(QuadratureMesh mesh, JointLaw law, WhitenedReadings evidence) {
  private static final int SENSORS_AT_ONCE = 512;

  /**
   * What some sensors read, without the baseline.
   *
   * @param unconditioned the variances before the remembered readings are taken into account
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Marginals(double[] means, double[] variances, double[] unconditioned) {}

  /** Returns the means and variances, with the nodes of a sensor's box at most a spacing apart. */
  Marginals marginals(List<Sensor> sensors, double[] spacing) {
    int count = sensors.size();
    Marginals all = new Marginals(new double[count], new double[count], new double[count]);
    for (int from = 0; from < count; from += SENSORS_AT_ONCE) {
      List<Sensor> some = sensors.subList(from, Math.min(count, from + SENSORS_AT_ONCE));
      JointLaw.Moments moments =
          finite(law.of(some, Atom.of(some, mesh.model.domain(), spacing), false));
      DMatrixRMaj whitened = moments.earlier();
      evidence.whiten(whitened);
      double[] correction = evidence.correction(whitened);
      double[] explained = new double[some.size()];
      for (int i = 0; i < whitened.numRows; i++) {
        for (int j = 0; j < explained.length; j++) {
          explained[j] += whitened.unsafe_get(i, j) * whitened.unsafe_get(i, j);
        }
      }
      for (int j = 0; j < explained.length; j++) {
        all.means[from + j] = moments.means()[j] + correction[j];
        all.unconditioned[from + j] = moments.own().get(j);
        all.variances[from + j] = Math.max(0, moments.own().get(j) - explained[j]);
      }
    }
    return all;
  }

  /** Returns the covariances of two lists of sensors, as a block of their joint covariance. */
  DMatrixRMaj covariance(List<Sensor> first, List<Sensor> second, double[] spacing) {
    if (first.isEmpty() || second.isEmpty()) {
      return new DMatrixRMaj(first.size(), second.size());
    }
    List<Sensor> all =
        first.equals(second) ? first : Stream.concat(first.stream(), second.stream()).toList();
    int count = all.size();
    ExactMemory.require(
        count * (3.0 * count + 4.0 * (evidence.size() + mesh.size)),
        "the covariances of " + count + " sensors",
        "use fewer");
    JointLaw.Moments moments =
        finite(law.of(all, Atom.of(all, mesh.model.domain(), spacing), true));
    DMatrixRMaj joint = moments.own();
    if (evidence.size() > 0) {
      evidence.whiten(moments.earlier());
      MatrixView whitened = MatrixView.of(moments.earlier());
      Dense.multiplyAdd(-1, whitened.transpose(), whitened, MatrixView.of(joint));
    }
    return CommonOps_DDRM.extract(joint, 0, first.size(), count - second.size(), count);
  }

  /** Conditions on readings that all have a value, given what each reads of the baseline. */
  ConditionedField update(List<Reading> readings, double[] offsets, double[] spacing) {
    double count = evidence.size() + (double) readings.size();
    ExactMemory.require(
        1.5 * count * count + 4.0 * readings.size() * (count + mesh.size),
        Text.number(count) + " readings at once",
        "use fewer");
    List<Sensor> sensors = readings.stream().map(Reading::sensor).toList();
    List<List<Atom>> atoms = Atom.of(sensors, mesh.model.domain(), spacing);
    JointLaw.Moments moments = finite(law.of(sensors, atoms, true));
    DMatrixRMaj own = moments.own();
    double[] noise = addNoise(readings, own);
    double[] scales = new double[offsets.length];
    // Without noise, a variance may be nothing but the round-off of the prior's.
    Arrays.setAll(
        scales, i -> own.get(i, i) + (noise[i] > 0 ? 0 : mesh.prior.variance(atoms.get(i))));
    double[] means = moments.means();
    Dense.axpy(1, offsets, 0, means, 0, means.length);
    return new ConditionedField(
        mesh,
        moments.next(),
        evidence.with(readings, means, moments.earlier(), own, scales, noise));
  }

  /** Adds the noise's covariance, and returns its variances. */
  private double[] addNoise(List<Reading> readings, DMatrixRMaj own) {
    Noise noise = mesh.model.noise();
    double[] variances = new double[readings.size()];
    List<Integer> correlated = new ArrayList<>();
    for (int i = 0; i < variances.length; i++) {
      if (readings.get(i).hasIndependentNoise(noise)) {
        variances[i] = readings.get(i).noiseVariance(noise);
      } else {
        correlated.add(i);
      }
      own.add(i, i, variances[i]);
    }
    if (!correlated.isEmpty()) {
      DMatrixRMaj matrix =
          noise.covariance(
              correlated.stream().map(i -> readings.get(i).sensor().position()).toList());
      for (int a = 0; a < matrix.numRows; a++) {
        variances[correlated.get(a)] = matrix.get(a, a);
        for (int b = 0; b < matrix.numCols; b++) {
          own.add(correlated.get(a), correlated.get(b), matrix.get(a, b));
        }
      }
    }
    return variances;
  }

  ConditionedField predict(double share, double[] amounts) {
    return law.predict(share, amounts, evidence);
  }

  private static JointLaw.Moments finite(JointLaw.Moments moments) {
    if (!Matrices.finite(moments.means()) || !Matrices.finite(moments.own().data)) {
      throw new InputException("the estimate overflows: the dynamics make the field grow");
    }
    return moments;
  }
}
