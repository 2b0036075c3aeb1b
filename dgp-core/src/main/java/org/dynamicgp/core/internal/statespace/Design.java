package org.dynamicgp.core.internal.statespace;

import java.util.List;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.kalman.KalmanFilter;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.internal.kalman.RowAccumulator;
import org.dynamicgp.core.internal.kalman.StateDistribution;
import org.dynamicgp.core.model.Model;
import org.ejml.data.DMatrixRMaj;

/**
 * What some sensors read of a state x, apart from their noise: rows · x + offsets + a remainder
 * that is independent of x. Do not change the arrays.
 *
 * @param variances the variance of the remainder at each sensor
 */
@SuppressWarnings("ArrayRecordComponent")
public record Design(ObservationMatrix rows, double[] offsets, double[] variances) {
  /** Returns what sensors read of a model's baseline, and of the coefficients on a basis. */
  public static Design ofField(Model model, Basis basis, SensorGroup sensors) {
    List<Object> key =
        List.of(basis, model.baseline(), model.components().size(), model.geometry());
    return sensors.prepared(
        FieldBlock.class, key, Design.class, () -> evaluate(model, basis, sensors));
  }

  private static Design evaluate(Model model, Basis basis, SensorGroup sensors) {
    RowAccumulator rows = sensors.rows(model.components().size() * basis.size());
    double[] offsets = new double[sensors.size()];
    for (int i = 0; i < offsets.length; i++) {
      SensorFunctional sensor = sensors.functionals().get(i).under(model.geometry());
      offsets[i] = sensor.baseline(model);
      sensor.addTo(rows, basis);
      rows.nextRow();
    }
    return new Design(rows.build(), offsets, new double[offsets.length]);
  }

  /** Returns the design of sensors that read nothing of some entries. */
  static Design zero(int sensors, int entries) {
    return new Design(
        ObservationMatrix.of(new DMatrixRMaj(sensors, entries)),
        new double[sensors],
        new double[sensors]);
  }

  /**
   * Returns the design of a state that consists of the states of these designs, one after another.
   */
  static Design join(List<Design> parts) {
    int count = parts.get(0).offsets.length;
    int columns = parts.stream().mapToInt(part -> part.rows.columns()).sum();
    RowAccumulator rows = new RowAccumulator(count, columns, new DMatrixRMaj(0, 0));
    double[] offsets = new double[count];
    double[] variances = new double[count];
    for (int i = 0; i < count; i++) {
      int column = 0;
      for (Design part : parts) {
        part.rows.addRowTo(rows, column, i);
        column += part.rows.columns();
        offsets[i] += part.offsets[i];
        variances[i] += part.variances[i];
      }
      rows.nextRow();
    }
    return new Design(rows.build(), offsets, variances);
  }

  /** Returns the mean of what the sensors read of a state with this mean. */
  public double[] means(double[] mean) {
    return plus(rows.apply(mean), offsets);
  }

  /** Returns the variance of what the sensors read of a state with this distribution. */
  public double[] variances(StateDistribution state) {
    return plus(state.variances(rows), variances);
  }

  /** Does the same for a filter, which then has less to do in an update by these sensors. */
  public double[] previewVariances(KalmanFilter kalman) {
    return plus(kalman.preview(rows), variances);
  }

  private static double[] plus(double[] sums, double[] more) {
    Dense.axpy(1, more, 0, sums, 0, sums.length);
    return sums;
  }
}
