package org.dynamicgp.core.filter;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.statespace.Design;
import org.dynamicgp.core.internal.statespace.SensorGroup;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/**
 * Sensors with one basis evaluated for them, which gives their observation matrix and their
 * covariances.
 */
public final class Probe {
  private final SensorGroup sensors;
  private final Basis basis;
  private final Field baseline;
  private final Design design;

  /** Evaluates the basis on which the model is, or will be, projected. */
  public Probe(Model model, Basis basis, List<Sensor> sensors) {
    this.sensors = SensorSet.of(sensors).group;
    this.basis = basis;
    baseline = model.baseline();
    design = Design.ofField(model, basis, this.sensors);
  }

  /** Returns a copy of the observation matrix C, with a row for each sensor. */
  public DMatrixRMaj matrix() {
    return design.rows().toMatrix();
  }

  /** Returns what the sensors read, without noise, of the field with these coefficients. */
  public double[] read(double[] coefficients) {
    if (coefficients.length != design.rows().columns()) {
      throw new InputException(
          "the probe reads "
              + design.rows().columns()
              + " coefficients, but got "
              + coefficients.length);
    }
    return design.means(coefficients);
  }

  /** Returns the sensors, once it is clear that the probe was made for this model. */
  SensorGroup sensorsFor(ProjectedModel model) {
    if (!basis.equals(model.basis())
        || !baseline.equals(model.model().baseline())
        || design.rows().columns() != model.size()) {
      throw new InputException("the probe was made for another basis or baseline");
    }
    return sensors;
  }
}
