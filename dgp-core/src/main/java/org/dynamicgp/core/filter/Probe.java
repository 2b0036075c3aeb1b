package org.dynamicgp.core.filter;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/** Sensors with the basis evaluated for them, to query many estimates at the same places. */
public final class Probe {
  final List<Sensor> sensors;
  final Basis basis;
  final Field baseline;

  /** The observation matrix C, with one row for each sensor. */
  final DMatrixRMaj rows;

  /** What each sensor reads of the baseline. */
  final double[] offsets;

  /** Evaluates the basis on which the model is, or will be, projected. */
  public Probe(Model model, Basis basis, List<Sensor> sensors) {
    this(model, basis, List.copyOf(sensors), new DMatrixRMaj(0, 0));
  }

  /** Keeps the list, and overwrites the matrix with C. */
  Probe(Model model, Basis basis, List<Sensor> sensors, DMatrixRMaj rows) {
    this.sensors = sensors;
    this.basis = basis;
    baseline = model.baseline();
    this.rows = rows;
    rows.reshape(sensors.size(), model.components().size() * basis.size());
    rows.zero();
    offsets = new double[sensors.size()];
    double[] buffer = new double[basis.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = sensors.get(i).observe(model, basis, rows.data, i * rows.numCols, buffer);
    }
  }

  /** Returns a copy of the observation matrix C, with a row for each sensor. */
  public DMatrixRMaj matrix() {
    return rows.copy();
  }

  /** Returns what the sensors read, without noise, of the field with these coefficients. */
  public double[] read(double[] coefficients) {
    double[] values = Dense.multiply(rows, coefficients);
    Arrays.setAll(values, i -> values[i] + offsets[i]);
    return values;
  }
}
