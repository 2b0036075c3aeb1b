package org.dynamicgp.analysis.internal.grid;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/** What sensors read of a basis and of a model's functions. */
public final class SensorMatrices {
  private SensorMatrices() {}

  /** Returns the observation matrix. */
  public static DMatrixRMaj rows(Model model, Basis basis, List<Sensor> sensors) {
    return new Probe(model, basis, sensors).matrix();
  }

  /** Returns the covariance W of their noise. One with its own sd shares none of it. */
  public static DMatrixRMaj noise(Model model, List<Sensor> sensors) {
    if (sensors.isEmpty()) {
      return new DMatrixRMaj(0, 0);
    }
    DMatrixRMaj noise = model.noise().covariance(sensors.stream().map(Sensor::position).toList());
    for (int i = 0; i < sensors.size(); i++) {
      OptionalDouble sd = sensors.get(i).sd();
      if (sd.isPresent()) {
        for (int j = 0; j < sensors.size(); j++) {
          noise.set(i, j, 0);
          noise.set(j, i, 0);
        }
        noise.set(i, i, sd.getAsDouble() * sd.getAsDouble());
      }
    }
    return noise;
  }

  /**
   * Returns the covariance of their readings of a field, less the part that a grid holds. It is
   * zero for a sensor of more than one point, whose average the grid alone represents.
   */
  static DMatrixRMaj missed(List<Sensor> sensors, StateCovariance field, DMatrixRMaj held) {
    List<Sensor> points = sensors.stream().filter(SensorMatrices::isPoint).toList();
    int[] rows = IntStream.range(0, sensors.size()).filter(i -> isPoint(sensors.get(i))).toArray();
    DMatrixRMaj missed = held.createLike();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= i; j++) {
        Sensor a = points.get(i);
        Sensor b = points.get(j);
        double whole = field.value(a.component(), a.position(), b.component(), b.position());
        missed.set(rows[i], rows[j], whole - held.get(rows[i], rows[j]));
      }
    }
    Matrices.mirrorLower(missed);
    return missed;
  }

  /** Returns the same for their readings of a fixed field. */
  public static double[] missed(List<Sensor> sensors, List<Field> field, double[] held) {
    double[] missed = new double[held.length];
    for (int i = 0; i < held.length; i++) {
      Sensor sensor = sensors.get(i);
      missed[i] =
          isPoint(sensor) ? field.get(sensor.component()).value(sensor.position()) - held[i] : 0;
    }
    return missed;
  }

  private static boolean isPoint(Sensor sensor) {
    return sensor.equals(Sensor.of(sensor.component(), sensor.position()));
  }
}
